from clp.compiler cimport op
from clp.compiler.goals cimport is_test
from clp.compiler.operands cimport Label, is_immediate
from clp.terms.values cimport Struct, Var, operands, variables
