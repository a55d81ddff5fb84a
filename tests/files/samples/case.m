function mpc = made_up
% Four made-up buses. mpc.bus = [ 9 ]; is only a comment here.
mpc.version = '2';
mpc.note = 'it''s 100% made up; mpc.bus = [';
mpc.bus = [ % bus type Pd
    10  3  0    12/sqrt(3);
    20, 1, 2.5, 1
    30  1  -1 ...
        1; 40 2 1e1 1;
];
%{
mpc.bus = [ 9 1 0 1 ];
%}
mpc.gen = [
    10  0 0 Inf -Inf 1 100  1  50;
    20  0 0 0   0    1 100  0  50;
    30  0 0 0   0    1 100  1  0;
];
mpc.branch = [
    10 20 0 0 0  250 0 0 0 0  1;
    20 30 0 0 0  0   0 0 0 0  1;
    30 40 0 0 0  90  0 0 0 0  0;
    20 10 0 0 0  250 0 0 0 0  1;
];
mpc.bus_name = { 'North'; 'St John''s '; 'East'; 'West' };
base = mpc.bus(1, 4)' * 1e3;
