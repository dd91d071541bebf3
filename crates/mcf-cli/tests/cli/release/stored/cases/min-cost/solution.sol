s 18.25
f 1 2 3
f 1 3 3
f 4 3 3.5
f 3 2 3
f 3 5 1.5
f 3 5 2
f 5 2 -1
f 4 5 0
c potential 1 2.821
c potential 2 0.321
c potential 3 1.821
c potential 4 2.571
c potential 5 -0.179
c name 1 Zürich
c name 2 Bath, Spa
c name 3 =Hub
c name 4 Hull
c name 5 Ely
