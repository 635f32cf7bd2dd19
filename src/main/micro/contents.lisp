;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The files of the microcode tools, in the order in which they load. Each group is a system, to
;;; which its definitions belong, and its files. SI:LOAD-MICROCODE-TOOLS reads this list.

((nil "compiler//expander" "compiler//routing" "compiler//sysdef" "compiler//registers" "compiler//opcodes"
      "compiler//routines"
      "micros//control" "micros//traps" "micros//datapath" "micros//bytes" "micros//predicates" "micros//memory"
      "micros//ifu" "micros//devices" "micros//stack" "micros//escapes"
      "tools//systems" "tools//linking" "tools//simulator" "tools//debugging" "tools//command")
 (trap-microcode "standard//trap-handlers")
 (bare-microcode "standard//opdef" "standard//control-instructions" "standard//data-instructions"))
