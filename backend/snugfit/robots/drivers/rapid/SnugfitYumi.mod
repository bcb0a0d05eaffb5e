MODULE SnugfitYumi
    ! For both T_ROB_R and T_ROB_L. It lets Snugfit guide the arm's seven joints, and open and close its Smart Gripper.

    TASK PERS tooldata snugfit_tool:=[TRUE,[[0,0,0],[1,0,0,0]],[0.28,[0,0,50],[1,0,0,0],0,0,0]];
    ! Shared with SnugfitIO, where they are outputs 16 and 17.
    PERS bool snugfit_right_closed:=FALSE;
    PERS bool snugfit_left_closed:=FALSE;
    LOCAL VAR egmident guide;
    LOCAL VAR intnum hand;
    LOCAL VAR bool on_right;

    PROC main()
        on_right:=GetTaskName()="T_ROB_R";
        g_Init;
        IDelete hand;
        CONNECT hand WITH Stroke;
        IF on_right THEN
            IPers snugfit_right_closed,hand;
        ELSE
            IPers snugfit_left_closed,hand;
        ENDIF
        WHILE TRUE DO
            Follow;
        ENDWHILE
    ENDPROC

    LOCAL PROC Follow()
        ! Guided motion must begin at a fine point.
        MoveAbsJ CJointT()\NoEOffs,v10,fine,snugfit_tool;
        EGMReset guide;
        EGMGetId guide;
        IF on_right THEN
            EGMSetupUC ROB_R,guide,"snugfit","snugfit_right"\Joint\CommTimeout:=0.1;
        ELSE
            EGMSetupUC ROB_L,guide,"snugfit","snugfit_left"\Joint\CommTimeout:=0.1;
        ENDIF
        EGMActJoint guide\Tool:=snugfit_tool\LpFilter:=100\SampleRate:=4\MaxPosDeviation:=1000\MaxSpeedDeviation:=250;
        EGMRunJoint guide,EGM_STOP_HOLD\J1\J2\J3\J4\J5\J6\J7\CondTime:=2000000\RampInTime:=0.05\PosCorrGain:=1;
    ERROR
        ! No answer came. The arm stands, and the next attempt begins wherever that is.
        IF ERRNO=ERR_UDPUC_COMM THEN
            WaitTime 1;
            RETURN;
        ENDIF
    ENDPROC

    LOCAL TRAP Stroke
        IF (on_right AND snugfit_right_closed) OR ((NOT on_right) AND snugfit_left_closed) THEN
            g_GripIn\NoWait;
        ELSE
            g_GripOut\NoWait;
        ENDIF
    ENDTRAP
ENDMODULE
