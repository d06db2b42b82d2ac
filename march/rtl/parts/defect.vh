
    // The defect is a table in two parts. The first gives the view that decides a cycle: which
    // cells of a bench of two rows and two columns matter, and what is done to them. Cell i is in
    // the bench's row i % 2 and column i / 2.
    //     major key  {0, is a borrowed column, kind, the drives of a pair's first cycle}
    //     minor key  8 bits a port: {its row's class, what it drives into column 1, and column 0}
    // The second gives a view's outcome from each state.
    //     major key  {1, view, floating level, a bit a cell, kind}
    //     minor key  the counts of like cycles, the cycles waited, or the picoseconds of a delay
    // A word line borrows the bench's free column for every other column of the array.
    localparam [1:0] CYCLE = 0, PAIR = 1, WAIT = 2, DELAY = 3;
    localparam [1:0] GOOD = 0, FOUND = 1, OUTSIDE = 2;
    localparam [2:0] ANY_LEVEL = 7, LOW = 1;
    localparam [LANES-1:0] OWN_0 = LANE_0 < 0 ? NO_LANE : FIRST_LANE << LANE_0;
    localparam [LANES-1:0] OWN_1 = LANE_1 < 0 ? NO_LANE : FIRST_LANE << LANE_1;
    localparam BORROWED = LANE_0 >= 0;

    // What the defect remembers.
    reg [2:0] level = ANY_LEVEL, older_level = ANY_LEVEL, levels;
    reg [63:0] away = 0;
    reg [BITS-1:0] last_ones [0:PORTS-1], last_zeros [0:PORTS-1];
    reg [15:0] last_actions = 0;
    reg [7:0] streak = 0, visits = 0, rewrites = 0, last_written = 0;
    reg last_data = 1'b0;

    // The cycle before, if one port alone was busy, and the cells before that.
    integer lone_port = -1, lone_row, lone_column;
    reg lone_writes;
    reg [LANES-1:0] lone_one, lone_zero;
    reg [LANES-1:0] older_ones [0:ROWS-1], older_zeros [0:ROWS-1];

    reg has_warned = 1'b0;
    task warn;
        begin
            if (!has_warned)
                $display("%m: the catalog does not know a cycle's outcome, so it is taken as x");
            has_warned = 1'b1;
        end
    endtask

    // A row's class is 1 or 2 for the defect's own, else 3 + the first port that raises it and
    // whose lines reach the defect. A port in any other row plays no part, and has class 0.
    reg [3:0] row_class [0:PORTS-1];
    integer class_row [0:PORTS+2];

    // What a port drives. A read with a column line marks the lanes that it selects in both.
    reg [LANES-1:0] marks_one [0:PORTS-1], marks_zero [0:PORTS-1];

    task classify;
        integer port, other;
        for (port = 0; port < PORTS; port = port + 1) begin
            row_class[port] = 0;
            class_row[3 + port] = row[port];
            {marks_one[port], marks_zero[port]} =
                writes[port] ? {drives_one[port], drives_zero[port]}
                : reads[port] && CROSSED_PORTS[port]
                    ? {2{~(~NO_LANE << BITS) << column[port] * BITS}} : {2{NO_LANE}};
            if (reads[port] || writes[port]) begin
                if (LINE_PORTS != 0)
                    for (other = PORTS - 1; other >= 0; other = other - 1)
                        if (LINE_PORTS[other] && (reads[other] || writes[other]) &&
                            row[other] == row[port])
                            row_class[port] = 3 + other;
                if (row[port] == ROW_0) row_class[port] = 1;
                if (row[port] == ROW_1) row_class[port] = 2;
            end
        end
    endtask

    // The lanes that the bench's columns stand for, while some lanes are being decided.
    reg is_borrowed;
    reg [LANES-1:0] column_lanes [0:1];

    function [3:0] drives_of(input [LANES-1:0] high, input [LANES-1:0] low);
        drives_of = {|(high & column_lanes[1]), |(low & column_lanes[1]),
                     |(high & column_lanes[0]), |(low & column_lanes[0])};
    endfunction

    // The view that was found last.
    reg [1:0] status;
    reg [19:0] view;
    reg [7:0] view_classes;
    reg [3:0] view_cells, observed;
    reg [15:0] actions;
    reg [2:0] written;
    reg written_data, always_applies;

    // With `is_first` it is the view of the cycle before. The table leaves out cycles with two
    // writers among three ports, and unknown data.
    task find_view(input [1:0] kind, input is_first);
        reg [63:0] uses;
        reg [3:0] drives, earlier;
        reg [7:0] data;
        integer port, busy, drivers;
        reg is_unknown;
        begin
            {uses, earlier, is_unknown} = 0;
            busy = 0;
            drivers = 0;
            for (port = 0; port < PORTS && kind < WAIT; port = port + 1)
                if (row_class[port] != 0) begin
                    drives = drives_of(marks_one[port], marks_zero[port]);
                    if (is_first) drives = drives_of(lone_one, lone_zero);
                    if (kind == PAIR) earlier = drives_of(lone_one, lone_zero);
                    uses[8 * port +: 8] = {row_class[port], drives};
                    busy = busy + 1;
                    data = {lone_writes && kind == PAIR ? earlier : 4'd0,
                            (is_first ? lone_writes : writes[port]) ? drives : 4'd0};
                    drivers = drivers + (data[3:0] != 0);
                    is_unknown = is_unknown || |(data & data >> 1 & 8'h55);
                end
            {always_applies, written_data, written, actions, observed, view_cells, view_classes,
             view, status} = is_unknown || drivers > 1 && busy > 2
                 ? OUTSIDE : look_up({is_borrowed, kind == DELAY ? WAIT : kind, earlier}, uses);
        end
    endtask

    function integer row_of(input integer i);
        row_of = class_row[view_classes[4 * (i % 2) +: 4]];
    endfunction

    // A cell's value in each lane that is being decided: that of the lane in a borrowed column.
    function [LANES-1:0] spread(input integer i, input [LANES-1:0] cells);
        spread = is_borrowed && i / 2 == BORROWED ? cells
                 : |(cells & column_lanes[i / 2]) ? ~NO_LANE : NO_LANE;
    endfunction

    // The view's outcomes in these lanes, joined over every state that the cells may be in.
    reg [LANES-1:0] may_one [0:3], may_zero [0:3], next_ones [0:3], next_zeros [0:3], harmed;
    reg [BITS-1:0] got_ones [0:PORTS-1], got_zeros [0:PORTS-1];
    reg [2:0] next_levels;
    reg is_unresolved;

    // {is harmful, is unresolved, levels, 3 bits a read: {no signal, value}, 2 bits a cell}
    task add_outcome(input [63:0] outcome, input [LANES-1:0] lanes);
        reg [LANES-1:0] reach;
        reg [BITS-1:0] bits;
        reg [2:0] read;
        integer side, i, port;
        begin
            if (outcome[60]) harmed = harmed | lanes;
            {is_unresolved, next_levels} = {is_unresolved, next_levels} | outcome[59:56];
            for (side = 0; side < 2; side = side + 1)
                if (observed[2 * side +: 2] != 0) begin
                    reach = lanes & column_lanes[side];
                    for (i = 2 * side; i < 2 * side + 2; i = i + 1) begin
                        if (outcome[2 * i + 1]) next_ones[i] = next_ones[i] | reach;
                        if (outcome[2 * i]) next_zeros[i] = next_zeros[i] | reach;
                    end
                    for (port = 0; port < PORTS; port = port + 1)
                        if (reads[port]) begin
                            read = outcome[8 + 6 * port + 3 * side +: 3];
                            bits = reach >> column[port] * BITS;
                            if (read[1]) got_ones[port] = got_ones[port] |
                                (read[2] ? bits & last_ones[port] : bits);
                            if (read[0]) got_zeros[port] = got_zeros[port] |
                                (read[2] ? bits & last_zeros[port] : bits);
                        end
                end
        end
    endtask

    task join_outcomes(input [1:0] kind, input [63:0] past, input is_older,
                       input [LANES-1:0] lanes);
        reg [LANES-1:0] fitting;
        reg [3:0] state;
        reg [2:0] hidden;
        reg is_last;
        integer i;
        begin
            {harmed, next_levels, is_unresolved} = 0;
            for (i = 0; i < PORTS; i = i + 1) {got_ones[i], got_zeros[i]} = 0;
            for (i = 0; i < 4; i = i + 1)
                if (view_cells[i]) begin
                    may_one[i] = spread(i, is_older ? older_ones[row_of(i)] : old_ones[row_of(i)]);
                    may_zero[i] =
                        spread(i, is_older ? older_zeros[row_of(i)] : old_zeros[row_of(i)]);
                    {next_ones[i], next_zeros[i]} = 0;
                end
            // Counts down through the subsets of the view's cells.
            is_last = 1'b0;
            for (state = view_cells; !is_last; state = (state - 1) & view_cells) begin
                is_last = state == 0;
                fitting = lanes;
                for (i = 0; view_cells >> i != 0; i = i + 1)
                    if (view_cells[i]) fitting = fitting & (state[i] ? may_one[i] : may_zero[i]);
                for (hidden = 0; fitting != 0 && hidden < LEVELS; hidden = hidden + 1)
                    if (is_older ? older_level[hidden] : level[hidden])
                        add_outcome(look_up({1'b1, view, hidden[1:0], state, kind}, past), fitting);
            end
        end
    endtask

    // A wait came before this cycle, so it changes what the cells held then. The cycle's own view
    // observes all of those, and stores them.
    task apply_outcomes(input [1:0] kind);
        integer i, r;
        begin
            if (is_unresolved) warn;
            levels = levels | next_levels;
            for (i = 0; observed >> i != 0; i = i + 1)
                if (observed[i]) begin
                    r = row_of(i);
                    if (kind == WAIT) begin
                        old_ones[r] = old_ones[r] & ~next_zeros[i] | next_ones[i];
                        old_zeros[r] = old_zeros[r] & ~next_ones[i] | next_zeros[i];
                    end else begin
                        store(r, next_ones[i], next_zeros[i]);
                    end
                end
            for (i = 0; i < PORTS && kind < WAIT; i = i + 1)
                if (reads[i]) begin
                    read_ones[i] = read_ones[i] & ~got_zeros[i] | got_ones[i];
                    read_zeros[i] = read_zeros[i] & ~got_ones[i] | got_zeros[i];
                end
        end
    endtask

    // For a cycle that the bench cannot show.
    task make_unknown(input [LANES-1:0] lanes);
        integer port;
        begin
            warn;
            levels = ANY_LEVEL;
            if (ROW_0 >= 0) store(ROW_0, lanes, lanes);
            if (ROW_1 >= 0) store(ROW_1, lanes, lanes);
            for (port = 0; port < PORTS; port = port + 1)
                if (reads[port] || writes[port]) begin
                    store(row[port], lanes, lanes);
                    read_ones[port] = read_ones[port] | lanes >> column[port] * BITS;
                    read_zeros[port] = read_zeros[port] | lanes >> column[port] * BITS;
                end
        end
    endtask

    // Two operations of one port on one word take their outcome from the pair's experiment, in the
    // lanes where the first alone explains the cells. Gives the lanes that it has decided.
    reg is_pair;

    task decide_pair(input [LANES-1:0] lanes, output [LANES-1:0] decided);
        reg [LANES-1:0] differing;
        integer i;
        begin
            decided = 0;
            find_view(CYCLE, 1'b1);
            if (status == FOUND) begin
                join_outcomes(CYCLE, 0, 1'b1, lanes);
                differing = 0;
                for (i = 0; i < 4; i = i + 1)
                    if (observed[i])
                        differing = differing | column_lanes[i / 2] &
                            (next_ones[i] ^ old_ones[row_of(i)] |
                             next_zeros[i] ^ old_zeros[row_of(i)]);
                find_view(PAIR, 1'b0);
                if (status == FOUND && (is_borrowed || differing == 0)) decided = lanes & ~differing;
            end
            if (decided != 0 && !always_applies) begin
                join_outcomes(PAIR, 0, 1'b1, decided);
                decided = harmed;
            end
            if (decided != 0) begin
                join_outcomes(PAIR, 0, 1'b1, decided);
                apply_outcomes(PAIR);
            end
        end
    endtask

    // The lanes share the view that was found last.
    task decide(input [1:0] kind, input [63:0] past, input [LANES-1:0] lanes);
        reg [LANES-1:0] paired;
        if (status == OUTSIDE) begin
            make_unknown(lanes);
        end else if (status == FOUND) begin
            paired = 0;
            if (is_pair && kind == CYCLE) begin
                decide_pair(lanes, paired);
                find_view(CYCLE, 1'b0);
            end
            if (paired != lanes) begin
                join_outcomes(kind, past, 1'b0, lanes & ~paired);
                apply_outcomes(kind);
            end
        end
    endtask

    function [7:0] one_more(input [7:0] count);
        one_more = count < COUNT_LIMIT ? count + 1 : COUNT_LIMIT;
    endfunction

    // Adds the cycle of the last view to the counts, and gives {the last write's data, its cell, the
    // like cycles in a row before this one, those with it, the most that may have added up}.
    task count_cycle(output [63:0] past);
        begin
            past = 0;
            if (actions != last_actions || IS_RELAXED) streak = 0;
            last_actions = actions;
            if (actions != 0 && written == 0) begin
                visits = one_more(visits);
                past = {last_data, last_written, streak, one_more(streak), visits};
                streak = one_more(streak);
            end else if (actions != 0) begin
                visits = IS_ALONE ? 0 : one_more(visits);
                if (LEVELS > 1) begin
                    if (IS_ALONE && {written, written_data} != {last_written, last_data})
                        rewrites = 0;
                    {last_written, last_data} = {written, written_data};
                    rewrites = one_more(rewrites);
                    past = rewrites;
                end
            end
        end
    endtask

    // Narrows a set of lanes to those that are driven as one of them is.
    function [LANES-1:0] driven_alike(input [LANES-1:0] lanes, input [LANES-1:0] high,
                                      input [LANES-1:0] low);
        reg [LANES-1:0] one;
        begin
            one = lanes & -lanes;
            driven_alike = lanes & (|(high & one) ? high : ~high) & (|(low & one) ? low : ~low);
        end
    endfunction

    task decide_all(input [1:0] kind, input [63:0] length);
        reg [LANES-1:0] left, lanes;
        reg [63:0] past;
        integer port;
        begin
            levels = 0;
            is_borrowed = 1'b0;
            column_lanes[0] = OWN_0;
            column_lanes[1] = OWN_1;
            if ((OWN_0 | OWN_1) != 0) begin
                find_view(kind, 1'b0);
                past = length;
                if (COUNT_LIMIT > 0 && kind == CYCLE) count_cycle(past);
                decide(kind, past, OWN_0 | OWN_1);
            end
            is_borrowed = 1'b1;
            for (left = BORROWS ? ~(OWN_0 | OWN_1) : NO_LANE; left != 0; left = left & ~lanes) begin
                lanes = left;
                for (port = 0; port < PORTS && kind == CYCLE; port = port + 1)
                    if (row_class[port] != 0)
                        lanes = driven_alike(lanes, marks_one[port], marks_zero[port]);
                if (is_pair) lanes = driven_alike(lanes, lone_one, lone_zero);
                column_lanes[BORROWED] = lanes;
                find_view(kind, 1'b0);
                decide(kind, length, lanes);
            end
            level = REMEMBERS && LEVELS > 1 ? SPANS[3 * levels +: 3] : ANY_LEVEL;
        end
    endtask

    // The time since the defect's rows were last raised acts as a hold does.
    task wait_for_visit;
        reg is_visit;
        integer port;
        begin
            is_visit = 1'b0;
            for (port = 0; port < PORTS; port = port + 1)
                if (row_class[port] == 1 || row_class[port] == 2) is_visit = 1'b1;
            if (is_visit && away >= SHORTEST_WAIT) decide_all(WAIT, away);
            away = is_visit ? 0 : away + 1;
        end
    endtask

    task keep_row(input integer r);
        if (r >= 0) {older_ones[r], older_zeros[r]} = {old_ones[r], old_zeros[r]};
    endtask

    task age_own_rows;
        begin
            if (ROW_0 >= 0) age_row(ROW_0);
            if (ROW_1 >= 0) age_row(ROW_1);
        end
    endtask

    task flaw_cycle;
        integer port, lone;
        reg [2:0] old_level;
        begin
            classify;
            lone = -1;
            for (port = 0; port < PORTS && HAS_PAIRS; port = port + 1)
                if ((reads | writes) == 1 << port) lone = port;
            is_pair = lone >= 0 && lone == lone_port && row[lone] === lone_row &&
                      column[lone] === lone_column;
            if (REMEMBERS) wait_for_visit;
            old_level = level;
            decide_all(CYCLE, 0);
            older_level = old_level;
            for (port = 0; port < PORTS && HOLDS_OUTPUTS; port = port + 1)
                if (reads[port])
                    {last_ones[port], last_zeros[port]} = {read_ones[port], read_zeros[port]};
            lone_port = lone;
            if (lone >= 0) begin
                {lone_row, lone_column} = {row[lone], column[lone]};
                {lone_writes, lone_one, lone_zero} =
                    {writes[lone], marks_one[lone], marks_zero[lone]};
                keep_row(lone_row);
                keep_row(ROW_0);
                keep_row(ROW_1);
            end
            age_own_rows;
        end
    endtask

    task flaw_delay(input [63:0] length_ps);
        begin
            is_pair = 1'b0;
            lone_port = -1;
            decide_all(DELAY, length_ps);
            {away, last_actions, streak, visits, rewrites} = 0;
            age_own_rows;
        end
    endtask

    // A floating node starts low, and the memory has then been on for a retention hold.
    task flaw_power_up;
        integer port;
        begin
            fill_table;
            class_row[1] = ROW_0;
            class_row[2] = ROW_1;
            for (port = 0; port < PORTS; port = port + 1)
                {last_ones[port], last_zeros[port]} = {2 * BITS{1'b1}};
            if (REMEMBERS && LEVELS > 1) begin
                level = LOW;
                flaw_delay(HOLD_PS);
            end
        end
    endtask
