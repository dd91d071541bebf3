s 18.25
f 1 2 1
f 1 3 7
f 4 3 0
f 3 2 0
f 3 5 5
f 3 5 2
f 5 2 -1
f 4 5 0
c potential 1 35.793
c potential 2 45.001
c potential 3 34.793
c potential 4 -45
c potential 5 0
c cut 1
c cut 2
c cut 3
c name 1 Zürich
c name 2 Bath, Spa
c name 3 =Hub
c name 4 Hull
c name 5 Ely
