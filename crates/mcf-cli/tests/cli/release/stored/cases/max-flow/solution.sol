s 5.5
f 1 2 3
f 1 3 2.5
f 2 3 1
f 2 4 2
f 3 4 3.5
c cut 1
c cut 2
