s 18.125
f 1 2 3
f 1 3 2.5
f 4 3 4
f 3 2 3
f 3 5 1.5
f 3 5 2
f 5 2 -1
f 4 5 0
c potential 1 0
c potential 2 -2.5
c potential 3 -1
c potential 4 -0.127
c potential 5 -3
c name 1 Zürich
c name 2 Bath, Spa
c name 3 =Hub
c name 4 Hull
c name 5 Ely
