# A few words of English, with substitution and each kind of adjunction constraint.
alphabet tokens.
start S.

sleeps: S(NP! VP{SA often}(V("sleeps"))).
reads:  S(NP! VP{SA often}(V("reads") NP!)).

# A bare verb needs an auxiliary.
sleep:  S(NP! VP{OA does}(V("sleep"))).
does:   VP{NA}(Aux("does") VP*).

kim:    NP("Kim").
book:   NP(Det("a") N("book")).
long:   N(Adj("long") N*).
often:  VP{SA often}(Adv("often") VP*) @ 0.5.
