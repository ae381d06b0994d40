# aⁿbⁿcⁿ as a tree-adjoining grammar (Boullier 1998, Example 11).
alpha: S(A("")).
beta: A{NA}("a" A("b" A* "c")).
