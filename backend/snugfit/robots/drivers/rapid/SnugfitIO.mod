MODULE SnugfitIO
    ! For a semistatic background task. It serves the group signals giSnugfit and goSnugfit, of up to 16 bits each.
    ! A request is "[pin,value]", with pin -1 to set nothing. The answer is the inputs as one number, and a line feed.

    LOCAL CONST string controller:="192.168.125.1";
    LOCAL CONST string worker:="192.168.125.2";
    LOCAL CONST num port:=6515;
    ! Outputs 16 and 17, which SnugfitYumi watches.
    PERS bool snugfit_right_closed:=FALSE;
    PERS bool snugfit_left_closed:=FALSE;
    LOCAL VAR socketdev listener;
    LOCAL VAR socketdev client;

    PROC main()
        VAR string caller;
        SocketCreate listener;
        SocketBind listener,controller,port;
        SocketListen listener;
        WHILE TRUE DO
            SocketAccept listener,client\ClientAddress:=caller\Time:=WAIT_MAX;
            IF caller=worker Serve;
            SocketClose client;
        ENDWHILE
    ENDPROC

    LOCAL PROC Serve()
        VAR string text;
        VAR num request{2};
        WHILE TRUE DO
            SocketReceive client\Str:=text\Time:=20;
            IF NOT StrToVal(text,request) RETURN;
            SetPin request{1},request{2}=1;
            SocketSend client\Str:=DnumToStr(GInputDnum(giSnugfit),0)+"\0A";
        ENDWHILE
    ERROR
        ! The outputs stay as they are, so that a gripper keeps its part.
        RETURN;
    ENDPROC

    LOCAL PROC SetPin(num pin,bool value)
        VAR dnum bits;
        IF pin=16 snugfit_right_closed:=value;
        IF pin=17 snugfit_left_closed:=value;
        IF pin<0 OR pin>15 RETURN;
        bits:=GOutputDnum(goSnugfit);
        IF value THEN
            BitSet bits,pin+1;
        ELSE
            BitClear bits,pin+1;
        ENDIF
        SetGO goSnugfit,bits;
    ENDPROC
ENDMODULE
