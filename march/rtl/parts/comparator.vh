
    reg issued_check@, taken_check@;
    reg [CODE_BITS-1:0] taken_code@, fail_code@;
    reg [ADDRESS_BITS-1:0] taken_addr@;
    assign fail_expected@ = word(fail_code@);

    always @(posedge clk or negedge rst_n)
        if (!rst_n) begin
            {issued_check@, taken_check@, fail_read@} <= 3'd0;
        end else begin
            {issued_check@, taken_check@} <= {do@ == CHECK, issued_check@};
            // In this form, data that a simulator does not know fails.
            if (!taken_check@ || dout@ == word(taken_code@)) fail_read@ <= 1'b0;
            else fail_read@ <= 1'b1;
        end

    always @(posedge clk) begin
        {taken_code@, fail_code@} <= {issued_code@, taken_code@};
        {taken_addr@, fail_addr@} <= {addr@, taken_addr@};
        fail_got@ <= dout@;
    end
