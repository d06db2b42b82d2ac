
    // This memory has no flaw.
    task flaw_power_up;
        ;
    endtask

    task flaw_cycle;
        ;
    endtask

    task flaw_delay(input [63:0] length_ps);
        ;
    endtask
