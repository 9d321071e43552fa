%% The twins of round_trips.pi and one_way.pi, between two nodes of distributed Erlang.
-module(messages).
-export([main/1, echo/0, add/3]).

%% Prints the answer, and then the seconds that it took.
-spec main([string()]) -> no_return().
main([Kind, Count | NodeOptions]) ->
    {ok, Peer, Node} = peer:start_link(#{name => far, host => "127.0.0.1", connection => standard_io,
                                         args => [tl(Option) || Option <- NodeOptions]}),
    true = net_kernel:connect_node(Node),
    {module, _} = erpc:call(Node, code, ensure_loaded, [?MODULE]),
    {Microseconds, Sum} = timer:tc(fun() -> run(Kind, Node, list_to_integer(Count)) end),
    io:format("~b~n~f~n", [Sum, Microseconds / 1.0e6]),
    peer:stop(Peer),
    halt().

-spec run(string(), node(), integer()) -> integer().
run("round_trips", Node, Count) ->
    call(spawn(Node, ?MODULE, echo, []), Count, 0);
run("one_way", Node, Count) ->
    send(spawn(Node, ?MODULE, add, [self(), Count, 0]), Count),
    receive Sum -> Sum end.

-spec echo() -> no_return().
echo() -> receive {X, Caller} -> Caller ! X, echo() end.

-spec call(pid(), integer(), integer()) -> integer().
call(_, 0, Sum) -> Sum;
call(Echo, Left, Sum) ->
    Echo ! {Left, self()},
    receive X -> call(Echo, Left - 1, Sum + X) end.

-spec add(pid(), integer(), integer()) -> integer().
add(Caller, 0, Sum) -> Caller ! Sum;
add(Caller, Left, Sum) -> receive X -> add(Caller, Left - 1, Sum + X) end.

-spec send(pid(), integer()) -> ok.
send(_, 0) -> ok;
send(Adder, Left) -> Adder ! Left, send(Adder, Left - 1).
