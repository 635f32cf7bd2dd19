;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The standard macroinstructions. MIC files hold these opcodes: add new ones, but change none.
;;; 700 to 777 and 1700 to 1777 are for users.

(defmacro defopcodes (format &rest entries)
  `(progn 'compile
          ,@(loop for (name number . attributes) in entries collect `(defopcode ,name ,number ,format ,@attributes))))

(defopcodes address-operand (push-local #o100) (pop-local #o101))
(defopcodes signed-immediate-operand (push-immediate #o110))
(defopcodes constant-operand (push-constant #o120))

(defopcodes unsigned-immediate-operand
            (pop-n #o130) (shrink-stack #o131) (call-function #o132)
            (require-arguments #o133) (limit-arguments #o134)
            (take-argument #o135 (operand argument-number))
            (take-optional-argument #o136 (operand argument-number))
            (take-rest-argument #o137 (operand argument-number)))

(defopcodes signed-pc-relative
            (branch-always #o150 branch) (branch-true #o151 branch-if) (branch-false #o152 branch-if-not))
(defopcodes constant-pc-relative (long-branch #o153 stop-ifu))

(defopcodes no-operand
            (push-nil #o1000) (push-t #o1001) (unpop #o1002) (fixup-tos #o1003)
            (return-value #o1010) (popj #o1011) (call-host #o1012) (finish #o1013)
            (supplied-p #o1014 (function si:%supplied-p 1))

            (add-stack #o1020 (function *plus 2))
            (subtract-stack #o1021 (function *dif 2))
            (multiply-stack #o1022 (function *times 2))
            (logand-stack #o1023 (function si:*logand 2))
            (logior-stack #o1024 (function si:*logior 2))
            (logxor-stack #o1025 (function si:*logxor 2))
            (add1-stack #o1026 (function 1+ 1))
            (sub1-stack #o1027 (function 1- 1))
            (minus-stack #o1030 (function minus 1))
            (equal-number-stack #o1031 (function si:*= 2))
            (lessp-stack #o1032 (function si:*< 2))
            (greaterp-stack #o1033 (function si:*> 2))
            (not-greaterp-stack #o1034 (function si:*<= 2))
            (not-lessp-stack #o1035 (function si:*>= 2))
            (zerop-stack #o1036 (function zerop 1))
            (plusp-stack #o1037 (function plusp 1))
            (minusp-stack #o1040 (function minusp 1))

            (eq-stack #o1050 (function eq 2))
            (not-stack #o1051 (function not 1))
            (atom-stack #o1052 (function atom 1))
            (listp-stack #o1053 (function listp 1))
            (symbolp-stack #o1054 (function symbolp 1))
            (numberp-stack #o1055 (function numberp 1))
            (car-stack #o1056 (function car 1))
            (cdr-stack #o1057 (function cdr 1))
            (cons-stack #o1060 (function cons 2))
            (ncons-stack #o1061 (function ncons 1))
            (rplaca-stack #o1062 (function rplaca 2))
            (rplacd-stack #o1063 (function rplacd 2))
            (memq-stack #o1064 (function memq 2))
            (assq-stack #o1065 (function assq 2)))
