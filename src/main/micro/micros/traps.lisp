;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Traps, errors and the checks of data types (sections 5.4 and 5.6).

(defmicro trap-if (form true)
  (let ((predicate (expand-predicate form)))
    (testing-code predicate
                  'condition-use (if (predicate-true-p predicate) 'trap-if-true 'trap-if-false)
                  'trap-handler (branch-clause true))))

(define-flags (trap-save spec trap-save)
              (trap-no-save speed slow-first-half)
              (trap-restore-1 spec popj-into-npc)
              (trap-restore-2 spec popj-into-npc sequencer take-dispatch))

(defmicro trap-restore (cycle-1 cycle-2)
  `(sequential (parallel ,(expand-statement cycle-1) (trap-restore-1))
               (parallel ,(expand-statement cycle-2) (trap-restore-2))))

;;; Errors. The handler finds the code by the address of the microinstruction that trapped.

(define-conditions always)

(defun error-trap-form (condition handler code)
  (or code (microcode-error "An error needs a code"))
  `(parallel (trap-if ,condition (goto ,handler)) (microinstruction error-code ,code)))

(defmicro error-if (condition &rest code)
  (error-trap-form condition 'error-trap code))

(defmicro error-no-restore-stack (condition &rest code)
  (error-trap-form condition 'error-trap-no-restore-stack code))

;; The return is never made. It only shows that nothing follows.
(defmicro signal-error (&rest code)
  `(parallel (error-if always ,@code) (return)))

(defmicro signal-error-no-restore-stack (&rest code)
  `(parallel (error-no-restore-stack always ,@code) (return)))

;;; Data types

(defconst *argument-locations* '(nil any array subscript top-of-stack rest-arg instance self-mapping-table))
(defconst *internal-locations*
          '(return-pc previous-frame previous-top instance-size instance-binding instance-hash-table
            instance-hash-table-entry array-length array-indirect-pointer array-index-offset array-dimension array-word
            destination-offset source-offset))

(defun type-map-code (datum &rest clauses)
  (with-fields (abus-code datum) 'type-map clauses))

(defmicro data-type-trap (datum trap-name &rest types)
  (check-choice trap-name '(trap-0 trap-1 trap-2 trap-3) "a trap of the type map")
  (or types (microcode-error "No data type is allowed"))
  (type-map-code datum `(,trap-name except ,@(check-data-types types))))

(defmicro check-data-type-with-error-entry (datum error-code &rest types)
  `(parallel (data-type-trap ,datum trap-0 ,@types) (microinstruction type-error ,(listed error-code))))

(defmicro check-arg-type (location datum &rest types)
  (or (fixp location) (check-choice location *argument-locations* "the location of an argument"))
  `(check-data-type-with-error-entry ,datum (wrong-type-argument ,location ,@types) ,@types))

(defmicro check-data-type (datum &rest types)
  `(check-arg-type nil ,datum ,@types))

(defmicro check-internal-type (location datum &rest types)
  (check-choice location *internal-locations* "an internal location")
  `(check-data-type-with-error-entry ,datum (wrong-internal-type ,location ,@types) ,@types))

;;; Fixnums. A trap dispatches on the two high type bits of the Abus and then of the Bbus.

(defconst *arithmetic-cues*
          '((extnum-extnum . 0) (extnum-fixnum . 1) (extnum-flonum . 2)
            (fixnum-extnum . 4) (fixnum-fixnum . 5) (fixnum-flonum . 6)
            (flonum-extnum . 8) (flonum-fixnum . 9) (flonum-flonum . 10)))

(defun arithmetic-cue-value (cue)
  (cdr (check-key cue *arithmetic-cues* "a cue for arithmetic")))

(defun arithmetic-handlers (clauses)
  (let ((table (dispatch-table 16 clauses #'arithmetic-cue-value 'arithmetic-error)))
    (cond ((null clauses) nil)
          ((cddr table) `(microinstruction type-map ((dispatch except)) trap-table ,table))
          (t `(microinstruction trap-handler ,(cadr (cadr table)))))))

(defmicro check-fixnum-1arg-a (operand &rest clauses)
  (if (null clauses)
      `(check-data-type ,operand dtp-fix)
    `(parallel (check-data-type ,operand dtp-fix dtp-float dtp-extended-number)
               (microinstruction type-map ((handler dtp-float dtp-extended-number)))
               ,(arithmetic-handlers clauses))))

(defmicro check-fixnum-1arg-b (operand &rest clauses)
  `(parallel ,(with-fields (bbus-code operand) 'type-map '((fixnum-bbus except))) ,(arithmetic-handlers clauses)))

(defmicro check-fixnum-2args (a-operand b-operand &rest clauses)
  (code-ending-together (expand-code `(check-fixnum-1arg-a ,a-operand ,@clauses))
                        (expand-code `(check-fixnum-1arg-b ,b-operand))))

(defmicro check-fixnum-b (operand &optional (trap-handler '(goto arithmetic-error)))
  `(check-fixnum-1arg-b ,operand ,@(and trap-handler `((otherwise ,trap-handler)))))

(defmicro check-data-type-and-dispatch (operand-and-types &rest clauses)
  (or (consp operand-and-types) (microcode-error "~S is not a list of an operand and types" operand-and-types))
  `(parallel ,(type-map-code (car operand-and-types) `(handler ,@(check-data-types (cdr operand-and-types))))
             ,(arithmetic-handlers clauses)))
