// A 1RW + 1W + 1R memory of 16 words of 4 bits that keeps the timing of OpenRAM's models: it takes
// its inputs at the rising edge, spoils its outputs just after, and acts at the falling edge.
`timescale 1ns / 1ps
module memory (
    input clk0, csb0, web0, input [1:0] wmask0, input [3:0] addr0, din0, output [3:0] dout0,
    input clk1, csb1, input [1:0] wmask1, input [3:0] addr1, din1,
    input clk2, csb2, input [3:0] addr2, output [3:0] dout2
);
    reg [3:0] words [0:15];
    macro_port both (clk0, csb0, web0, wmask0, addr0, din0, dout0);
    macro_port writer (clk1, csb1, 1'b0, wmask1, addr1, din1, );
    macro_port reader (clk2, csb2, 1'b1, 2'b00, addr2, 4'b0000, dout2);
endmodule

module macro_port (input clk, csb, web, input [1:0] wmask, input [3:0] addr, din,
                   output reg [3:0] dout);
    reg is_off, is_read;
    reg [3:0] mask, at, data;
    always @(posedge clk) begin
        {is_off, is_read, mask, at, data} = {csb, web, {2{wmask[1]}}, {2{wmask[0]}}, addr, din};
        #1 dout = 4'bx;
    end
    always @(negedge clk)
        if (!is_off && is_read) dout <= #3 memory.words[at];
        else if (!is_off) memory.words[at] = memory.words[at] & ~mask | data & mask;
endmodule
