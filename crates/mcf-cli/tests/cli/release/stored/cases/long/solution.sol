s 9223372036854775826
f 1 2 2
f 1 3 5
f 2 4 3
f 3 4 4
f 3 2 1
c potential 1 7
c potential 2 3
c potential 3 4
c potential 4 1
