
    integer log;
    reg [63:0] failures = 0;

    task log_word(input [BITS-1:0] word);
        integer i;
        if (^word !== 1'bx) begin
            if (BITS > 1) $fwrite(log, "0x");
            $fwrite(log, "%h", word);
        end else begin
            if (BITS > 1) $fwrite(log, "0b");
            for (i = BITS - 1; i >= 0; i = i - 1)
                $fwrite(log, "%s", word[i] === 1'b0 ? "0" : word[i] === 1'b1 ? "1" : "?");
        end
    endtask

    task log_read(input integer port, input [ADDRESS_BITS-1:0] address, input [BITS-1:0] expected,
                  input [BITS-1:0] got);
        begin
            $fwrite(log, "%0d,%0d,%0d,", fail_cycle, port + 1, address);
            log_word(expected);
            $fwrite(log, ",");
            log_word(got);
            $fwrite(log, "\n");
            failures = failures + 1;
        end
    endtask

    task tick(input [63:0] length_ps);
        begin
            #(PERIOD_PS / 4) clk = 1'b1;
            #(PERIOD_PS / 2) clk = 1'b0;
            log_reads;
            #(length_ps - PERIOD_PS / 4 - PERIOD_PS / 2);
        end
    endtask

    reg [63:0] clocks;
    initial begin
        log = $fopen("fails.csv", "w");
        if (log == 0) $display("fails.csv cannot be written in this folder");
        $fdisplay(log, "$header");
        tick(PERIOD_PS);
        rst_n = 1'b1;
        start = 1'b1;
        repeat (2) tick(PERIOD_PS);
        start = 1'b0;
        powered = 1'b1;
        for (clocks = 0; done !== 1'b1 && clocks < MOST_CLOCKS; clocks = clocks + 1)
            // A memory knows a stopped clock by its being at least two periods late.
            tick(!STOP_CLOCK || delay_ps(clocks) == 0 ? PERIOD_PS :
                 delay_ps(clocks) < 2 * PERIOD_PS ? 2 * PERIOD_PS : delay_ps(clocks));
        $fclose(log);
        if (done !== 1'b1) $display("the controller did not finish");
        $display("failing reads: %0d", failures);
        $display("%s", log != 0 && done === 1'b1 && fail === 1'b0 ? "PASS" : "FAIL");
        $finish(0);
    end
