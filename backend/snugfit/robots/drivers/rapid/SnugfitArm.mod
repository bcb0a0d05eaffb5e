MODULE SnugfitArm
    ! For the motion task of a six-axis robot. It lets Snugfit guide the joints, and makes no move of its own.

    ! The tool's true load, for the drives and for collision detection. Its point is not used.
    TASK PERS tooldata snugfit_tool:=[TRUE,[[0,0,0],[1,0,0,0]],[1,[0,0,50],[1,0,0,0],0,0,0]];
    LOCAL VAR egmident guide;

    PROC main()
        WHILE TRUE DO
            Follow;
            WaitTime 1;
        ENDWHILE
    ENDPROC

    LOCAL PROC Follow()
        ! Guided motion must begin at a fine point.
        MoveAbsJ CJointT()\NoEOffs,v10,fine,snugfit_tool;
        EGMReset guide;
        EGMGetId guide;
        EGMSetupUC ROB_1,guide,"snugfit","snugfit"\Joint\CommTimeout:=0.1;
        EGMActJoint guide\Tool:=snugfit_tool\LpFilter:=100\SampleRate:=4\MaxPosDeviation:=1000\MaxSpeedDeviation:=250;
        EGMRunJoint guide,EGM_STOP_HOLD\J1\J2\J3\J4\J5\J6\CondTime:=2000000\RampInTime:=0.05\PosCorrGain:=1;
    ERROR
        ! No answer came. The arm stands, and the next attempt begins wherever that is.
        IF ERRNO=ERR_UDPUC_COMM RETURN;
    ENDPROC
ENDMODULE
