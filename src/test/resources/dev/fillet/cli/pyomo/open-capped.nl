g3 1 1 0	# problem unknown
 9 9 0 0 6 	# vars, constraints, objectives, ranges, eqns
 3 0 3 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 6 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 24 0 	# nonzeros in Jacobian, obj. gradient
 12 12	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#market[0].bc
o16	#-
o16	#-
o3	# /
o54	# sumlist
3	# (n)
o2	#*
n0.6
v0	#income[0]
o2	#*
n0.4
v1	#income[1]
o2	#*
n0.4
v2	#income[2]
v3	#p[0]
C1	#market[1].bc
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
v4	#p[1]
C2	#market[2].bc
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
v5	#p[2]
C3	#budget[0]
n0
C4	#budget[1]
n0
C5	#budget[2]
n0
C6	#market[0].c
n0
C7	#market[1].c
n0
C8	#market[2].c
n0
x6	# initial guess
0 1	#income[0]
1 1	#income[1]
2 1	#income[2]
3 1	#p[0]
4 1	#p[1]
5 1	#p[2]
r	#9 ranges (rhs's)
4 1	#market[0].bc
4 1	#market[1].bc
4 1	#market[2].bc
4 0	#budget[0]
4 0	#budget[1]
4 0	#budget[2]
5 1 4	#market[0].c
5 1 5	#market[1].c
5 1 6	#market[2].c
b	#9 bounds (on variables)
3	#income[0]
3	#income[1]
3	#income[2]
0 0 10000.0	#p[0]
0 0 10000.0	#p[1]
0 0 10000.0	#p[2]
3	#market[0].bv
3	#market[1].bv
3	#market[2].bv
k8	#intermediate Jacobian column lengths
4
8
12
14
16
18
20
22
J0 5	#market[0].bc
0 0
1 0
2 0
3 0
6 1
J1 5	#market[1].bc
0 0
1 0
2 0
4 0
7 1
J2 5	#market[2].bc
0 0
1 0
2 0
5 0
8 1
J3 2	#budget[0]
0 1
3 -1
J4 2	#budget[1]
1 1
4 -1
J5 2	#budget[2]
2 1
5 -1
J6 1	#market[0].c
6 1
J7 1	#market[1].c
7 1
J8 1	#market[2].c
8 1
