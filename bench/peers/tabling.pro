% Three of the grammars for SWI-Prolog's tabling. A range is two positions, and the input is at/3 facts.
% swipl -g 'answer(NAME)' -t halt tabling.pro < one line
:- set_prolog_flag(stack_limit, 4 000 000 000).
:- set_prolog_flag(table_space, 4 000 000 000).
:- dynamic at/3.
:- table nested/4, run/3, in_step/4, pairs/2.

nested(_, _, From, From).
nested(Open, Close, From, To) :- at(From, Open, In), nested(Open, Close, In, Out), at(Out, Close, To).

run(_, From, From).
run(Letter, From, To) :- run(Letter, From, Last), at(Last, Letter, To).

in_step(Middle, Middle, End, End).
in_step(Left, Middle, Right, End) :-
    Left < Middle, at(Left, Letter, Left1), at(Right, Letter, Right1), in_step(Left1, Middle, Right1, End).

pairs(From, To) :- at(From, a, To).
pairs(From, To) :- pairs(From, Cut), pairs(Cut, To).

language(abc, End) :-
    nested(a, b, 0, Cs), run(c, Cs, Last), Last == End, run(a, 0, Bs), nested(b, c, Bs, Last1), Last1 == End.
language(copy, End) :- between(0, End, Middle), in_step(0, Middle, Middle, End).
language(brackets, End) :- pairs(0, Last), Last == End.

answer(Name) :-
    read_line_to_string(user_input, Line),
    forall(sub_atom(Line, From, 1, _, Letter), (To is From + 1, assertz(at(From, Letter, To)))),
    string_length(Line, End),
    (language(Name, End) -> writeln(yes) ; writeln(no)).
