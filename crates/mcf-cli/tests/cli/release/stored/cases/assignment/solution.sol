s 10
f 1 4 0
f 1 5 1
f 1 6 0
f 1 7 0
f 2 4 1
f 2 5 0
f 2 6 0
f 3 4 0
f 3 5 0
f 3 6 1
f 3 7 0
c potential 1 6.2
c potential 2 6.9
c potential 3 5.6
c potential 4 0.9
c potential 5 3.7
c potential 6 4.1
c potential 7 -1
c name 1 crew A
c name 2 crew B
c name 3 crew C
c name 4 weld
c name 5 paint
c name 6 wire
c name 7 pack
