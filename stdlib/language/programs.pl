:- module('$programs',
          [ rule/2, rule/3, (dynamic)/2, compile_predicates/1, copy_predicate_clauses/2,
            source_file/2, import_module/2, default_module/2, add_import_module/3, current_key/1, require/1,
            predicate_options/3, expects_dialect/1
          ]).

/** <module> The rarer ways to look at a program, and to declare things of it */

:- meta_predicate
    rule(:, ?), rule(:, ?, ?), dynamic(:, +), compile_predicates(:), copy_predicate_clauses(:, :),
    source_file(:, ?), require(:).

%!  rule(:Head, ?Rule) is nondet.
%!  rule(:Head, ?Rule, ?Reference) is nondet.
%   Rule is a fact, a :- rule or a => rule of Head's predicate, as it was written.
rule(Head, Rule) :- rule(Head, Rule, _).
rule(Qualified, Rule, Reference) :-
    strip_module(Qualified, Module, Head),
    must_be(callable, Head),
    '$written_clauses'(Module:Head, References),
    member(Reference, References),
    (   '$written_form'(Reference, Written)
    ->  Rule = Written
    ;   clause(Module:Stored, Body, Reference),
        strip_module(Stored, _, Plain),
        Plain =.. [_|Arguments], Head =.. [Name|_], Own =.. [Name|Arguments],
        ( Body == true -> Rule = Own ; Rule = (Own :- Body) )
    ).

%!  dynamic(:Predicates, +Options) is det.
%   Like dynamic/1. The options are incremental(true), multifile(true) and discontiguous(true).
dynamic(Module:Predicates, Options) :-
    must_be(list(nonvar), Options),
    ( memberchk(incremental(true), Options) -> dynamic(Module:Predicates as incremental) ; dynamic(Module:Predicates) ),
    ( memberchk(multifile(true), Options) -> multifile(Module:Predicates) ; true ),
    ( memberchk(discontiguous(true), Options) -> discontiguous(Module:Predicates) ; true ).

%!  compile_predicates(:Predicates) is det.
%   Makes a list of dynamic predicates static.
compile_predicates(Predicates) :- '$make_static'(Predicates).

%!  copy_predicate_clauses(:Source, :Target) is det.
%   Asserts each clause of one Name/Arity under the name of another.
copy_predicate_clauses(Source, Target) :-
    pi_head(Source, From:Head), pi_head(Target, To:Copy),
    Head =.. [_|Arguments], Copy =.. [_|Arguments],
    dynamic(Target),
    forall(clause(From:Head, Body), assertz(From:(To:Copy :- Body))).

%!  source_file(:Head, ?File) is nondet.
%   The first clause of Head's predicate came from File.
source_file(Module:Head, File) :-
    (   nonvar(Head) -> predicate_property(Module:Head, file(File))
    ;   predicate_property(Owner:Plain, file(File)), source_file(File),
        ( Owner == Module -> Head = Plain ; Head = Owner:Plain )
    ).

%!  import_module(+Module, ?Base) is semidet.
%   A predicate that Module lacks is looked for in Base.
import_module(Module, Base) :- '$base_module'(Module, Base).

%!  default_module(+Module, ?Default) is multi.
%   Default is Module, or one from which it inherits.
default_module(Module, Module) :- must_be(atom, Module).
default_module(Module, Default) :- import_module(Module, Base), default_module(Base, Default).

%!  add_import_module(+Module, +Base, +Where) is det.
%   Module inherits from Base. A module has one base, so this replaces the last, whether Where is start or end.
add_import_module(Module, Base, Where) :-
    must_be(atom, Module), must_be(oneof([start, end]), Where), set_module(Module:base(Base)).

%!  current_key(?Key) is nondet.
%   Something is recorded under Key.
current_key(Key) :- ( var(Key) -> distinct(Key, recorded(Key, _)) ; once(recorded(Key, _)) ).

%!  require(:Predicates) is det.
%   Loads the libraries that define a list of Name/Arity now, and not at the first call.
require(Module:Predicates) :-
    must_be(list, Predicates),
    forall(member(Each, Predicates), ( pi_head(Each, Head), ignore(predicate_property(Module:Head, defined)) )).

%!  predicate_options(+Predicate, +Position, +Options) is det.
%!  expects_dialect(+Dialect) is det.
%   Accepted, for programs that have it, and without effect.
predicate_options(_, _, _).
expects_dialect(Dialect) :- must_be(atom, Dialect).
