g3 1 1 0	# problem unknown
 2 1 0 0 1 	# vars, constraints, objectives, ranges, eqns
 0 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 0 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 2 0 	# nonzeros in Jacobian, obj. gradient
 2 2	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#bc
n0
x1	# initial guess
1 1	#x
r	#1 ranges (rhs's)
4 -5	#bc
b	#2 bounds (on variables)
3	#bv
0 1 3	#x
k1	#intermediate Jacobian column lengths
1
J0 2	#bc
0 1
1 -1
