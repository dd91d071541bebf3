s 0.21523405006173253
f 1 4 0
f 1 5 0
f 1 6 1
f 2 4 1
f 2 5 0
f 2 6 0
f 3 4 0
f 3 5 1
f 3 6 0
c potential 1 0
c potential 2 0
c potential 3 0
c potential 4 -0.01933440380167974
c potential 5 -0.19431363875834554
c potential 6 -0.00158600750170725
