g3 1 1 0	# problem unknown
 2 2 0 0 1 	# vars, constraints, objectives, ranges, eqns
 0 0 1 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 0 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 3 0 	# nonzeros in Jacobian, obj. gradient
 7 7	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#pair.c
n0
C1	#pair.bc
n0
x1	# initial guess
1 1	#x
r	#2 ranges (rhs's)
5 1 2	#pair.c
4 -5	#pair.bc
b	#2 bounds (on variables)
3	#pair.bv
0 1 3	#x
k1	#intermediate Jacobian column lengths
2
J0 1	#pair.c
0 1
J1 2	#pair.bc
0 1
1 -1
