s 15.9375
f 1 2 1
f 1 3 0
f 4 3 4
f 3 2 1.5
f 3 5 0.5
f 3 5 2
f 5 2 -1
f 4 5 1
c potential 1 -63
c potential 2 -44.65
c potential 3 -43.525
c potential 4 1.511
c potential 5 -44.525
c cut 4
c name 1 Zürich
c name 2 Bath, Spa
c name 3 =Hub
c name 4 Hull
c name 5 Ely
