;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Jumps, subroutines, conditionals, dispatches and delays (sections 5.1 to 5.3, 5.5 and 6.13).

(defun target-clause (ucode)
  (if (and ucode (symbolp ucode)) ucode (expand-code ucode)))

(defun branch-clause (form)
  (cond ((equal form '(drop-through)) form)
        ((or (atom form) (neq (car form) 'goto)) (expand-code form))
        ((and (= (length form) 2) (cadr form) (symbolp (cadr form))) (cadr form))
        (t (microcode-error "~S needs the name of one routine" form))))

(define-flags (nop) (waiting-for-memory)
              (return sequencer return) (next-instruction sequencer return)
              (take-dispatch sequencer take-dispatch)
              (call-ctos sequencer call-ctos)
              (popj-into-npc spec popj-into-npc))

(defmicro jump (ucode)
  `(microinstruction sequencer jump target ,(target-clause ucode)))

(defmicro call (ucode)
  `(microinstruction sequencer call target ,(target-clause ucode)))

(defmicro call-and-return-to (ucode return-to)
  `(parallel (call ,ucode) (microinstruction return-to ,(target-clause return-to))))

(defmicro call-and-dispatch-upon-return (ucode)
  `(microinstruction sequencer call-and-dispatch target ,(target-clause ucode)))

(defmicro declare-speed (speed)
  `(microinstruction speed ,(check-choice speed '(slow slow-first-half slow-second-half very-slow) "a speed")))

(defmicro halt (reason)
  `(microinstruction spec halt error-code (halt ,reason)))

;;; Conditionals

(defun predicate-true-p (predicate)
  (eq (check-choice (caddr predicate) '(true false) "the sense of a predicate") 'true))

(defun testing-code (predicate &rest fields)
  (lexpr-funcall #'with-fields predicate 'condition (cadr predicate) fields))

(defun skip-code (form sequencer true false)
  (let ((predicate (expand-predicate form)))
    (or (predicate-true-p predicate) (psetq true false false true))
    (testing-code predicate 'condition-use 'skip 'sequencer sequencer 'target true 'false-target false)))

(defmicro if (predicate true false)
  (skip-code predicate 'jump (branch-clause true) (branch-clause false)))

(defmicro call-select (condition true-subroutine false-subroutine)
  (skip-code condition 'call (target-clause true-subroutine) (target-clause false-subroutine)))

(defmicro call-select-and-return-to (condition true-subroutine false-subroutine return-to)
  `(parallel (call-select ,condition ,true-subroutine ,false-subroutine)
             (microinstruction return-to ,(target-clause return-to))))

(defmicro call-and-return-skip (ucode normal-return skip-return)
  `(parallel (call-and-return-to ,ucode ,normal-return) (microinstruction skip-return-to ,(target-clause skip-return))))

(defmicro return-skip (form)
  (let ((predicate (expand-predicate form)))
    (or (predicate-true-p predicate)
        (microcode-error "The hardware inverts this predicate; use its NOT, and exchange the caller's returns"))
    (testing-code predicate 'condition-use 'skip 'sequencer 'return)))

;;; Dispatching

(defun dispatch-entry (clause size cue-value)
  "A list of the numbers that select a clause, or OTHERWISE, and its target."
  (if (or (atom clause) (member '(drop-through) (cdr clause)))
      (microcode-error "~S cannot be a clause of a dispatch" clause))
  (list (if (memq 'otherwise (listed (car clause)))
            'otherwise
          (loop for cue in (listed (car clause))
                collect (check-number (if (symbolp cue) (funcall cue-value cue) cue) 0 (1- size) "A cue")))
        (branch-clause (if (= (length clause) 2) (cadr clause) `(sequential ,@(cdr clause))))))

(defun dispatch-table (size clauses cue-value default)
  "CUE-VALUE gives the number for a cue that is a symbol. DEFAULT is the routine for values that have no clause."
  (let ((entries (loop for clause in clauses collect (dispatch-entry clause size cue-value))))
    (loop for (cue . others) on (loop for (cues) in entries append (listed cues))
          when (memq cue others) do (microcode-error "Two clauses have the cue ~S" cue))
    `(,size ,@(remq (assq 'otherwise entries) entries) ,(or (assq 'otherwise entries) `(otherwise ,default)))))

(defun form-name (form)
  (if (consp form) (car form) form))

(defun dispatch-cue-value (field cue)
  (let ((named (expand-until #'(lambda (step) (and (symbolp (form-name step)) (get (form-name step) 'dispatch-cues)))
                             field)))
    (system-constant (check-choice cue (and named (get (form-name named) 'dispatch-cues)) "a cue for this field"))))

(defmicro dispatch-after-next (field &rest clauses)
  (let ((cdr-code (expand-until #'(lambda (step) (and (consp step) (eq (car step) 'cdr-code))) field))
        (datum (expand-datum field)))
    (if cdr-code
        (with-fields (abus-code (cadr cdr-code))
                     'dispatch 'cdr-code
                     'dispatch-table (dispatch-table 4 clauses #'cdr-code-number 'undefined-dispatch))
      (let ((width (and (eq (place-of datum) 'alub) (extracted-width datum))))
        (or (memq width '(1 2 3 4)) (microcode-error "A dispatch needs a byte of at most four bits, not ~S" field))
        (with-fields datum
                     'dispatch 'alub
                     'dispatch-table (dispatch-table (ash 1 width) clauses
                                                     #'(lambda (cue) (dispatch-cue-value field cue))
                                                     'undefined-dispatch))))))

(defun expand-statement (form)
  (let ((code (expand-code form)))
    (if (cdr (statements-of code)) (microcode-error "~S must take only one cycle" form))
    code))

(defmicro dispatch-after-this (field microinstruction &rest clauses)
  `(sequential (dispatch-after-next ,field ,@clauses)
               (parallel ,(expand-statement microinstruction) (take-dispatch))))

(defmicro long-dispatch (address)
  (obus-code address 'dispatch 'obus))

;;; The control stack. Its top has the stack's pointer in bits 19-16, and the task in bits 23-20.

(define-abus-sources control-stack)

(defmicro pop-control-stack ()
  '(microdata abus (microinstruction abus control-stack spec popj-into-npc byte-rotation 0 byte-size 32)))

(defun sequencer-byte (temp n-bits bits-over)
  (bbus-code temp)
  `(sequential (assign ,temp control-stack) (ldb ,temp ,n-bits ,bits-over)))

(defmicro read-csp (&optional (temp 'b-temp)) (sequencer-byte temp 4 16))
(defmicro read-cur-task (&optional (temp 'b-temp)) (sequencer-byte temp 4 20))
(defmicro read-cur-task-and-csp (&optional (temp 'b-temp)) (sequencer-byte temp 8 16))
