// Drives memory.v and bist.v as a user's own bench would. Both are for 4 words of 4 bits, with two
// mask bits, and the memory's bit 0 of word 0 leaks its 1 in a delay.
`timescale 1ns / 1ps
module user;
    reg clk = 0, csb = 1, web = 1, rst_n = 0, start = 0, spoils = 1;
    reg [1:0] wmask, addr;
    reg [3:0] din;
    wire [3:0] dout;
    memory chip (clk, csb, web, wmask, addr, din, dout);
    always #5 clk = !clk;

    task access(input writes, input [1:0] mask, input [1:0] at, input [3:0] data);
        begin
            @(negedge clk) {csb, web, wmask, addr, din} = {1'b0, !writes, mask, at, data};
            @(negedge clk) csb = 1;
            @(posedge clk) if (!writes) $display("%b", dout);
        end
    endtask

    wire done, fail, own_csb;
    bist controller (.clk(clk), .rst_n(rst_n), .start(start), .done(done), .fail(fail),
                     .csb0(own_csb), .dout0({3'b111, !spoils}));
    integer accesses = 0, gap = 0, longest_gap = 0;
    always @(posedge clk) begin
        if (own_csb === 0 && accesses > 0 && gap > longest_gap) longest_gap = gap;
        gap = own_csb === 0 ? 0 : gap + 1;
        accesses = accesses + (own_csb === 0);
    end

    task run_test;
        begin
            {accesses, longest_gap} = 0;
            @(negedge clk) start = 1;
            @(posedge done) repeat (5) @(negedge clk);
            $display("done %b fail %b accesses %0d gap %0d", done, fail, accesses, longest_gap);
            start = 0;
        end
    endtask

    initial begin
        access(0, 0, 1, 0);
        access(1, 2'b10, 1, 4'b1011);
        access(0, 0, 1, 0);
        access(1, 2'b11, 0, 4'b1x11);
        #900 access(0, 0, 0, 0);
        #1000 access(0, 0, 0, 0);
        rst_n = 1;
        run_test;
        spoils = 0;
        run_test;
        $finish(0);
    end
endmodule
