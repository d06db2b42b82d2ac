
    // The fault is a table over its cells, the victim first.
    //     major key  {event, how far its sequences have got, 2 bits a cell: its value}
    //     minor key  8 bits a cell: {what is written to it, by a port that is not the fault's,
    //                how many of the fault's ports read it}
    //     value      {how far they have got then, what the victim reads as, what it holds}
    localparam [1:0] CYCLE = 0, DELAY = 1, POWER = 2;
    reg [31:0] progress = 0;

    task react(input [1:0] kind);
        reg [7:0] held;
        reg [31:0] touches;
        reg [1:0] shown, left;
        reg [2:0] written;
        reg [4:0] readers;
        reg [PORTS-1:0] victim_readers;
        integer i, port, r, lane;
        begin
            held = 0;
            touches = 0;
            for (i = CELLS - 1; i >= 0; i = i - 1) begin
                r = CELL_ROWS[32 * i +: 32];
                lane = CELL_LANES[32 * i +: 32];
                held[2 * i +: 2] = {old_ones[r][lane], old_zeros[r][lane]};
                written = 0;
                readers = 0;
                victim_readers = 0;
                for (port = 0; port < PORTS; port = port + 1)
                    if (writes[port] && row[port] == r &&
                        (drives_one[port][lane] || drives_zero[port][lane])) begin
                        written = {drives_one[port][lane], drives_zero[port][lane],
                                   !CELL_WRITERS[32 * i + port]};
                    end else if (reads[port] && CELL_READERS[32 * i + port] && row[port] == r &&
                                 column[port] == lane / BITS) begin
                        victim_readers[port] = 1'b1;
                        if (readers < MOST_READERS) readers = readers + 1;
                    end
                touches[8 * i +: 8] = {written, readers};
            end
            {progress, shown, left} = look_up({kind, progress, held}, touches);
            for (port = 0; port < PORTS; port = port + 1)
                if (victim_readers[port] && written == 0)
                    {read_ones[port][lane % BITS], read_zeros[port][lane % BITS]} = shown;
            {ones[r][lane], zeros[r][lane]} = left;
            age_row(r);
        end
    endtask

    task flaw_power_up;
        begin
            fill_table;
            react(POWER);
        end
    endtask

    task flaw_cycle;
        react(CYCLE);
    endtask

    task flaw_delay(input [63:0] length_ps);
        react(DELAY);
    endtask
