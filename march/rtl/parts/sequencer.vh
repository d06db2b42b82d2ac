    // The sequencer. The counters always ascend, and a descending element mirrors them.
    reg [ROW_BITS-1:0] row_count;
    reg [COLUMN_BITS-1:0] column_count;
    wire [ROW_BITS-1:0] row = down ? LAST_ROW - row_count : row_count;
    wire [COLUMN_BITS-1:0] column = down ? LAST_COLUMN - column_count : column_count;
    wire row_ends = row_count == LAST_ROW;
    wire column_ends = column_count == LAST_COLUMN;

    // A cycle is issued to the pins at one edge, taken by the memory at the next, and compared at
    // the third.
    reg started, busy, issued, taken, failed;
    wire begins = start && !started && !busy;
    wire ends = busy && step == STOP && !issued;
    assign fail = failed$failing;

    always @(posedge clk or negedge rst_n)
        if (!rst_n) begin
            step <= STOP;
            row_count <= 0;
            column_count <= 0;
        end else if (begins) begin
            step <= 0;
        end else if (advances) begin
            step <= loops && !(row_ends && column_ends) ? first : step + 1'b1;
            if (loops) $fast_count <= $fast_ends ? 0 : $fast_count + 1'b1;
            if (loops && $fast_ends) $slow_count <= $slow_ends ? 0 : $slow_count + 1'b1;
        end

    always @(posedge clk or negedge rst_n)
        if (!rst_n) begin
            {started, busy, issued, taken, failed, done} <= 6'd0;
        end else begin
            {started, issued, taken} <= {start, advances, issued};
            busy <= begins || busy && !ends;
            done <= ends || done && !begins;
            failed <= fail && !begins;
        end

    always @(posedge clk)
        if (begins) fail_cycle <= ~0;
        else if (taken) fail_cycle <= fail_cycle + 1'b1;
