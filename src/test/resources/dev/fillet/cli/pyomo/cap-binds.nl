g3 1 1 0	# problem unknown
 9 11 0 0 7 	# vars, constraints, objectives, ranges, eqns
 2 0 3 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 5 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 24 0 	# nonzeros in Jacobian, obj. gradient
 12 12	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#market[1].bc
o16	#-
o16	#-
o3	# /
o54	# sumlist
3	# (n)
o2	#*
n0.2
v0	#income[0]
o2	#*
n0.4
v1	#income[1]
o2	#*
n0.4
v2	#income[2]
v3	#p[1]
C1	#market[2].bc
o16	#-
o16	#-
o3	# /
o54	# sumlist
3	# (n)
o2	#*
n0.2
v0	#income[0]
o2	#*
n0.2
v1	#income[1]
o2	#*
n0.2
v2	#income[2]
v4	#p[2]
C2	#budget[0]
n0
C3	#budget[1]
n0
C4	#budget[2]
n0
C5	#cap
n0
C6	#market[0].c
n0
C7	#market[0].bc
n0
C8	#market[0].e
n0
C9	#market[1].c
n0
C10	#market[2].c
n0
x5	# initial guess
0 1	#income[0]
1 1	#income[1]
2 1	#income[2]
3 1	#p[1]
4 1	#p[2]
r	#11 ranges (rhs's)
4 1	#market[1].bc
4 1	#market[2].bc
4 1	#budget[0]
4 0	#budget[1]
4 0	#budget[2]
1 0.5	#cap
5 1 7	#market[0].c
4 1	#market[0].bc
4 1	#market[0].e
5 1 4	#market[1].c
5 1 5	#market[2].c
b	#9 bounds (on variables)
3	#income[0]
3	#income[1]
3	#income[2]
2 0	#p[1]
2 0	#p[2]
3	#market[0].bv
2 0	#market[0].v
3	#market[1].bv
3	#market[2].bv
k8	#intermediate Jacobian column lengths
4
8
12
15
17
19
20
22
J0 5	#market[1].bc
0 0
1 0
2 0
3 0
7 1
J1 5	#market[2].bc
0 0
1 0
2 0
4 0
8 1
J2 1	#budget[0]
0 1
J3 2	#budget[1]
1 1
3 -1
J4 2	#budget[2]
2 1
4 -1
J5 1	#cap
3 1
J6 1	#market[0].c
5 1
J7 1	#market[0].bc
5 1
J8 4	#market[0].e
0 0.6
1 0.4
2 0.4
6 1
J9 1	#market[1].c
7 1
J10 1	#market[2].c
8 1
