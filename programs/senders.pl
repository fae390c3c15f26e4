% The fewest radio senders that reach every part of a floor, and where to mount them. The floor plan and
% the losses of its walls are invented.
%
%     clp programs/senders.pl programs/data/floor_plan.csv senders.svg
%
% The plan lists rooms and mounting areas by two corners, and walls by their ends and their loss in decibels.
% Lengths are in metres. The rooms have four test points to the square metre. Each point gets a sender of
% its own, confined to its cell: the mounting sites from which the signal arrives. Unifying two senders
% intersects their cells, and fails if nothing is left. Branch and bound finds the most that can be unified.

:- use_module(library(clpfd)).
:- use_module(library(spreadsheet)).
:- use_module(library(svg)).
:- initialization(main, main).

tolerable_loss(70).         % decibels
spacing(points, 50).        % centimetres
spacing(sites, 100).

% The model. A cell is an ordered list of site numbers.

fewest_senders(Cells, Senders) :-
    hardest_cells(Cells, Hardest),
    maplist(in, Wanted, Hardest),
    minimize(merged(Wanted, [], Senders, Count), Count).

% A sender joins one that stands already, or stands alone. The one that could join the fewest goes next.
merged([], Senders, Senders, Count) :- length(Senders, Count).
merged([Sender|Wanted], Standing, Senders, Count) :-
    (   member(Sender, Standing),
        Now = Standing
    ;   Now = [Sender|Standing],
        length(Now, Needed),
        Count #>= Needed
    ),
    map_list_to_pairs(choices(Now), Wanted, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Rest),
    merged(Rest, Now, Senders, Count).

choices(Standing, Sender, Count) :- aggregate_all(count, member(Sender, Standing), Count).

% Whatever serves a cell also serves each cell that contains it, so those can be left out.
hardest_cells(Cells, Hardest) :-
    map_list_to_pairs(length, Cells, Sized),
    sort(Sized, Ascending),
    foldl(keep_if_harder, Ascending, [], Kept),
    reverse(Kept, Hardest).

keep_if_harder(_-Cell, Kept, Now) :-
    ( member(Smaller, Kept), ord_subset(Smaller, Cell) -> Now = Kept ; Now = [Cell|Kept] ).

% The signal travels in a straight line. It loses 40 dB in the first metre, 20 dB more with each tenfold
% distance, and the loss of each wall that it touches.

cell(Walls, Sites, X-Y, Cell) :-
    tolerable_loss(Tolerable),
    maplist(seen_from(X, Y), Walls, Seen),
    findall(Number,
            (   nth1(Number, Sites, SiteX-SiteY),
                DX is SiteX - X, DY is SiteY - Y,
                Margin is Tolerable - 40 - 10*log10(max(1, (DX*DX + DY*DY) / 10000)),
                gets_through(Seen, DX, DY, Margin)
            ),
            Cell).

% The wall with the test point as origin, and its ends in anticlockwise order.
seen_from(X, Y, wall(X1, Y1, X2, Y2, Loss), Wall) :-
    AX is X1 - X, AY is Y1 - Y, BX is X2 - X, BY is Y2 - Y,
    ( AX*BY >= AY*BX -> Wall = wall(AX, AY, BX, BY, Loss) ; Wall = wall(BX, BY, AX, AY, Loss) ).

gets_through([], _, _, Margin) :- Margin >= 0.
gets_through([wall(AX, AY, BX, BY, Loss)|Walls], X, Y, Margin) :-
    (   AX*Y >= AY*X, X*BY >= Y*BX,                     % the ray points between the ends,
        (AX - X)*(BY - Y) =< (AY - Y)*(BX - X),         % the site is beyond the wall,
        min(AX, BX) =< max(0, X), max(AX, BX) >= min(0, X),     % and they meet even if they are in line
        min(AY, BY) =< max(0, Y), max(AY, BY) >= min(0, Y)
    ->  Left is Margin - Loss,
        Left >= 0,
        gets_through(Walls, X, Y, Left)
    ;   gets_through(Walls, X, Y, Margin)
    ).

% The data, in whole centimetres.

read_plan(File, plan(Rooms, Mounts, Walls)) :-
    read_sheet_rows(File,
                    row(kind:oneof([room, mount, wall]), name:optional(text, ''),
                        x1:number, y1:number, x2:number, y2:number, loss:optional(number, none)),
                    Rows),
    maplist(plan_item, Rows, Items),
    findall(Area, member(room-Area, Items), Rooms),
    findall(Area, member(mount-Area, Items), Mounts),
    findall(Wall, member(wall-Wall, Items), Walls).

plan_item(Place-row(Kind, Name, A, B, C, D, Loss), Kind-Item) :-
    maplist([Metres, Whole]>>(Whole is round(100*Metres)), [A, B, C, D], [X1, Y1, X2, Y2]),
    (   Kind == wall
    ->  ( number(Loss), Loss >= 0 -> true ; row_error(Place, "a wall needs a loss of 0 or more", []) ),
        Item = wall(X1, Y1, X2, Y2, Loss)
    ;   ( X1 =\= X2, Y1 =\= Y2 -> true ; row_error(Place, "the ~w has no area", [Kind]) ),
        msort([X1, X2], [Left, Right]),
        msort([Y1, Y2], [Top, Bottom]),
        Item = area(Name, Left, Top, Right, Bottom)
    ).

% The areas are cut into equal tiles, no larger than the spacing. A point is the centre of its tile.
tiles(Kind, Areas, Tiles) :-
    spacing(Kind, Spacing),
    findall(tile(Name, X-Y, Width, Height),
            (   member(area(Name, Left, Top, Right, Bottom), Areas),
                step(Spacing, Top, Bottom, Y, Height),
                step(Spacing, Left, Right, X, Width)
            ),
            Tiles).

step(Spacing, Low, High, Centre, Size) :-
    Count is (High - Low + Spacing - 1) // Spacing,
    Size is (High - Low) / Count,
    between(1, Count, Index),
    Centre is Low + (2*Index - 1)*(High - Low) // (2*Count).

centre(tile(_, Centre, _, _), Centre).

% The result.

server(Sites, Chosen, tile(_, X-Y, _, _), Cell, Number) :-
    aggregate_all(min((SiteX - X)^2 + (SiteY - Y)^2, Index),
                  (   nth1(Index, Chosen, Site),
                      memberchk(Site, Cell),
                      nth1(Site, Sites, tile(_, SiteX-SiteY, _, _))
                  ),
                  min(_, Number)).

print_senders(Sites, Chosen, Servers) :-
    maplist(length, [Chosen, Servers, Sites], Counts),
    format('Senders needed: ~d, for ~d test points and ~d mounting sites~n', Counts),
    forall(( nth1(Number, Chosen, Site), nth1(Site, Sites, tile(Name, X-Y, _, _)) ),
           (   aggregate_all(count, member(Number, Servers), Served),
               format('  ~d. at x = ~2d m, y = ~2d m (~w) serves ~d points~n', [Number, X, Y, Name, Served])
           )).

draw(File, Plan, Points, Servers, Sites, Chosen) :-
    Plan = plan(Rooms, Mounts, _),
    append(Rooms, Mounts, Areas),
    aggregate_all(r(min(X1), min(Y1), max(X2), max(Y2)), member(area(_, X1, Y1, X2, Y2), Areas),
                  r(Left, Top, Right, Bottom)),
    Scale is 900 / max(Right - Left, Bottom - Top),
    pairs_keys_values(Served, Points, Servers),
    findall(Shape, shape(view(Left, Top, Scale), Plan, Served, Sites, Chosen, Shape), Shapes),
    Height = 40 + Scale*(Bottom - Top),
    Caption = 'Colour: the nearest sender in reach. Dots: mounting sites. Thicker walls lose more.',
    Width = max(540, 40 + Scale*(Right - Left)),
    write_svg(File, Width, Height + 20, [Shapes, text(20, Height + 5, Caption, [])]).

shape(View, _, Served, _, _,
      rect(X - Scale*W/2, Y - Scale*H/2, Scale*W, Scale*H, [fill=Colour, stroke=white, stroke_width=0.4])) :-
    View = view(_, _, Scale),
    member(tile(_, Centre, W, H)-Number, Served),
    pixel(View, Centre, X, Y),
    series_colour(Number, Colour).
shape(View, plan(_, _, Walls), _, _, _, line(X1, Y1, X2, Y2, [stroke='#333', stroke_width=Width])) :-
    member(wall(A, B, C, D, Loss), Walls),
    pixel(View, A-B, X1, Y1),
    pixel(View, C-D, X2, Y2),
    Width is min(8, 1 + Loss/2).
shape(View, _, _, Sites, _, circle(X, Y, 2, [fill='#555'])) :-
    member(tile(_, Centre, _, _), Sites),
    pixel(View, Centre, X, Y).
shape(View, plan(Rooms, _, _), _, _, _, text(X + 8, Y + 19, Name, [font_size=13])) :-
    member(area(Name, Left, Top, _, _), Rooms),
    pixel(View, Left-Top, X, Y).
shape(View, _, _, Sites, Chosen, [circle(X, Y, 11, [fill=Colour, stroke=black, stroke_width=2]),
                                  text(X, Y + 4, Number, [text_anchor=middle, font_weight=bold])]) :-
    nth1(Number, Chosen, Site),
    nth1(Site, Sites, tile(_, Centre, _, _)),
    pixel(View, Centre, X, Y),
    series_colour(Number, Colour).

pixel(view(Left, Top, Scale), X-Y, 20 + Scale*(X - Left), 20 + Scale*(Y - Top)).

main([File|Pictures]) :-
    forall(member(Picture, Pictures), file_name_extension(_, svg, Picture)),
    !,
    read_plan(File, Plan),
    Plan = plan(Rooms, Mounts, Walls),
    maplist(tiles, [points, sites], [Rooms, Mounts], [Points, Sites]),
    maplist(maplist(centre), [Points, Sites], [Receivers, Positions]),
    maplist(cell(Walls, Positions), Receivers, Cells),
    (   Points == []
    ->  format(user_error, '~w lists no room.~n', [File]),
        halt(1)
    ;   nth1(Index, Cells, []), nth1(Index, Points, tile(Room, X-Y, _, _))
    ->  format(user_error, 'No mounting site reaches x = ~2d m, y = ~2d m (~w).~n', [X, Y, Room]),
        halt(1)
    ;   fewest_senders(Cells, Senders),
        once(labeling([median], Senders)),
        sort(Senders, Chosen),
        maplist(server(Sites, Chosen), Points, Cells, Servers),
        print_senders(Sites, Chosen, Servers),
        forall(member(Picture, Pictures), draw(Picture, Plan, Points, Servers, Sites, Chosen))
    ).
main(_) :-
    format(user_error, 'usage: clp senders.pl PLAN.csv [PICTURE.svg]~n', []),
    halt(2).
