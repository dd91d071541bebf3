s infeasible
c infeasible: node Hull must send 8.5, but the arcs out of it carry at most 5
c cut 4
c name 1 Zürich
c name 2 Bath, Spa
c name 3 =Hub
c name 4 Hull
c name 5 Ely
