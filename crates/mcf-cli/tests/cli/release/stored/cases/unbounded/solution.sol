s unbounded
c unbounded: the cycle A -> B -> C -> A costs -0.5 a unit and has no capacity limit
f 1 2 0
f 2 3 0
f 3 1 0
f 1 3 0
c cycle 1
c cycle 2
c cycle 3
c name 1 A
c name 2 B
c name 3 C
