from clp.compiler cimport op
from clp.compiler.goals cimport has_cut, is_body, is_goal, is_test, occurrences
from clp.compiler.registers cimport Step, Variable
from clp.terms.values cimport Struct, Var, operands
