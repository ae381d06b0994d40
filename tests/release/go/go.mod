module host

go 1.19

require librcg/rcg v0.0.0

replace librcg/rcg => ../../../bindings/go
