;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Adds an instruction to the 3600 that counts the bits of a fixnum, and calls it from Lisp.
;;; docs/microcode.md explains the tools.

(defopcode population-count-stack #o1700 no-operand (function population-count 1))

(define-b-temps b-count b-less-one)

(definst population-count-stack no-operand
  (parallel (check-arg-type 0 top-of-stack-a dtp-fix)
            (assign a-temp top-of-stack-a))
  (parallel (assign b-count (a-constant 0))
            (jump population-count-loop)))

;; Each turn clears the lowest bit that is set.
(defucode population-count-loop
  (if (zero-fixnum a-temp)
      (parallel (newtop (set-type b-count dtp-fix)) (next-instruction))
    (assign b-less-one (1- a-temp)))
  (assign a-temp (logand a-temp b-less-one))
  (parallel (increment b-count) (jump population-count-loop)))

;;; The instruction is now a function, to the interpreter and to compiled code.

(format t "Interpreted: ~D~%" (eval '(population-count #b101101)))

(defun total-bits (numbers)
  (loop for number in numbers sum (population-count number)))

(format t "Compiled: ~D~%" (total-bits '(1 3 255 -1)))

;;; On the simulator, compiled code uses it as it does any other instruction.

(format t "Simulated: ~D" (simulate 'total-bits '(1 3 255 -1)))
(format t ", in ~D cycles~%" (simulator-cycles))

(condition-case (error) (population-count 'many)
  (error (format t "~A~%" (send error ':report-string))))
