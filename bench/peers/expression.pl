# grammars/expression.rcg for Marpa. It recognises one line of standard input, and builds no tree.
use strict;
use warnings;
use Marpa::R2;

my $rules = <<'END';
:start ::= sum
sum ::= sum '+' product | product
product ::= product '*' factor | factor
factor ::= '(' sum ')' | 'a'
END

chomp(my $line = <STDIN>);
my $recogniser = Marpa::R2::Scanless::R->new({grammar => Marpa::R2::Scanless::G->new({source => \$rules})});
$recogniser->read(\$line);
my (undef, $length) = $recogniser->last_completed('sum');
print $length == length $line ? "yes\n" : "no\n";
