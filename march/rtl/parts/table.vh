
    // The flaw's table, in the order of its keys. An entry holds for every key up to the next one.
    reg [127:0] keys [0:ENTRIES-1];
    reg [63:0] values [0:ENTRIES-1];

    task put(input integer index, input [63:0] major, input [63:0] minor, input [63:0] value);
        {keys[index], values[index]} = {major, minor, value};
    endtask

    function [63:0] look_up(input [63:0] major, input [63:0] minor);
        reg [127:0] key;
        integer low, high, middle;
        begin
            key = {major, minor};
            low = 0;
            high = ENTRIES;
            while (high - low > 1) begin
                middle = (low + high) >> 1;
                if (keys[middle] <= key) low = middle;
                else high = middle;
            end
            look_up = values[low];
        end
    endfunction
