
    // A value is two bits: whether it may be 1, and whether it may be 0. A row of cells is two such
    // vectors of lanes, in which each word's bits are together. Rows and columns are physical ones.
    localparam LANES = COLUMNS * BITS;
    localparam [LANES-1:0] NO_LANE = 0, FIRST_LANE = 1;
    reg [LANES-1:0] ones [0:ROWS-1], zeros [0:ROWS-1];
    reg [LANES-1:0] old_ones [0:ROWS-1], old_zeros [0:ROWS-1]; // before this cycle

    // This cycle: each port's word, the lanes that it drives, and what it has read.
    reg [PORTS-1:0] reads = 0, writes = 0;
    integer row [0:PORTS-1], column [0:PORTS-1];
    reg [LANES-1:0] drives_one [0:PORTS-1], drives_zero [0:PORTS-1];
    reg [BITS-1:0] read_ones [0:PORTS-1], read_zeros [0:PORTS-1];

    function integer physical(input integer line, input integer period, input [63:0] order);
        physical = line - line % period + order[4 * (line % period) +: 4];
    endfunction

    task take_pins(input integer port);
        reg [63:0] address;
        reg [BITS-1:0] data, high, low;
        integer i;
        begin
            address = pin_addr[port * ADDRESS_BITS +: ADDRESS_BITS];
            if (pin_csb[port] === 1'b0 && (address < WORDS) === 1'b1) begin
                row[port] = physical(ROWS_FIRST ? address % ROWS : address / COLUMNS, ROW_PERIOD,
                                     ROW_ORDER);
                column[port] = physical(ROWS_FIRST ? address / ROWS : address % COLUMNS,
                                        COLUMN_PERIOD, COLUMN_ORDER);
                reads[port] = pin_web[port] === 1'b1;
                writes[port] = !reads[port];
            end
            if (writes[port]) begin
                data = pin_web[port] === 1'b0 ? pin_din[port * BITS +: BITS] : {BITS{1'bx}};
                high = data;
                low = ~data;
                if (^data === 1'bx || &pin_wmask[port * MASK_BITS +: MASK_BITS] !== 1'b1)
                    for (i = 0; i < BITS; i = i + 1)
                        case (pin_wmask[port * MASK_BITS + i / WRITE_SIZE])
                            1'b0: {high[i], low[i]} = 2'b00;
                            1'b1: {high[i], low[i]} = {data[i] !== 1'b0, data[i] !== 1'b1};
                            default: {high[i], low[i]} = 2'b11;
                        endcase
                drives_one[port] = (NO_LANE | high) << column[port] * BITS;
                drives_zero[port] = (NO_LANE | low) << column[port] * BITS;
            end
        end
    endtask

    // Sets the lanes for which either vector has a bit.
    task store(input integer r, input [LANES-1:0] high, input [LANES-1:0] low);
        begin
            ones[r] = ones[r] & ~low | high;
            zeros[r] = zeros[r] & ~high | low;
        end
    endtask

    task age_row(input integer r);
        begin
            old_ones[r] = ones[r];
            old_zeros[r] = zeros[r];
        end
    endtask

    // The ports act in turn as in a good memory, and then the flaw does.
    task apply_cycle;
        integer port;
        begin
            for (port = 0; port < PORTS; port = port + 1)
                if (writes[port]) begin
                    store(row[port], drives_one[port], drives_zero[port]);
                end else if (reads[port]) begin
                    read_ones[port] = ones[row[port]] >> column[port] * BITS;
                    read_zeros[port] = zeros[row[port]] >> column[port] * BITS;
                end
            flaw_cycle;
            for (port = 0; port < PORTS; port = port + 1)
                if (reads[port] || writes[port]) age_row(row[port]);
        end
    endtask

    // A word that another port is writing reads as unknown.
    function [BITS-1:0] output_of(input integer port);
        integer other;
        begin
            output_of = reads[port] ? read_ones[port] & (~read_zeros[port] | {BITS{1'bx}})
                                    : {BITS{1'bx}};
            for (other = 0; other < PORTS; other = other + 1)
                if (writes[other] && row[other] == row[port] && column[other] == column[port])
                    output_of = {BITS{1'bx}};
        end
    endfunction

    // Idle clocks are put off until it is known whether they make a delay. If the clock stops, the
    // idle one before that is the delay's own.
    reg [63:0] idle_clocks = 0, idle_since_ps = 0, last_edge_ps = 0;
    reg has_clock = 1'b0;

    task catch_up;
        reg has_stopped, is_used;
        begin
            has_stopped = has_clock && $time - last_edge_ps >= DELAY_PS;
            is_used = |(~pin_csb) === 1'b1;
            if (has_stopped) begin
                if (idle_clocks > 1) repeat (idle_clocks - 1) apply_cycle;
                flaw_delay($time - last_edge_ps);
            end else if (is_used && idle_clocks > 0) begin
                if ($time - idle_since_ps >= DELAY_PS) flaw_delay($time - idle_since_ps);
                else repeat (idle_clocks) apply_cycle;
            end
            if (has_stopped || is_used) idle_clocks = 0;
            if (!is_used && idle_clocks == 0) idle_since_ps = $time;
            if (!is_used) idle_clocks = idle_clocks + 1;
            last_edge_ps = $time;
            has_clock = 1'b1;
        end
    endtask

    integer k;
    always @(clk0)
        if (clk0 === 1'b1) begin
            pin_dout <= {PORTS * BITS{1'bx}};
            reads = 0;
            writes = 0;
            catch_up;
            for (k = 0; k < PORTS; k = k + 1) take_pins(k);
            if (idle_clocks == 0) apply_cycle;
        end else begin
            for (k = 0; k < PORTS; k = k + 1)
                if (reads[k]) pin_dout[k * BITS +: BITS] <= output_of(k);
        end

    integer each_row;
    initial begin
        for (each_row = 0; each_row < ROWS; each_row = each_row + 1) begin
            ones[each_row] = POWER_UP[1] ? ~NO_LANE : NO_LANE;
            zeros[each_row] = POWER_UP[0] ? ~NO_LANE : NO_LANE;
            age_row(each_row);
        end
        flaw_power_up;
    end
