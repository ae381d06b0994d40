module librcg/rcg

go 1.19
