;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The forms that define microcode. A routine keeps its source, so that it can be linked for any
;;; machine version. A user's is expanded and checked at once; a standard one only when it is needed.

(defstruct (routine (:type :list) :conc-name (:constructor new-routine (name system file source locations declaration)))
  name system file source
  locations                             ;from DEFUCODE-AT-LOC
  declaration                           ;the format and attributes from DEFINST
  expansions)                           ;an alist from machine versions to primitive microcode

(defvar *routines* nil "Newest first.")

(defun routine-code (routine)
  (or (cdr (assoc *machine-version-list* (routine-expansions routine)))
      (let* ((*routine-name* (routine-name routine))
             (*source-form* (cdr (routine-source routine)))
             (code (si:%micro-check (expand-code (routine-source routine)) *routine-name*)))
        (push (cons *machine-version-list* code) (routine-expansions routine))
        code)))

(defun routine-opcode (routine)
  "The DEFOPCODE of an instruction's routine, if it has one, which must agree with its DEFINST."
  (let* ((*routine-name* (routine-name routine))
         (declared (routine-declaration routine))
         (opcode (and declared (assq (micro-symbol *routine-name*) *opcodes*)))
         (wanted (and opcode (cons (opcode-format opcode) (subset #'atom (opcode-attributes opcode))))))
    (if (and opcode (not (and (every declared #'(lambda (item) (memq item wanted)))
                              (every wanted #'(lambda (item) (memq item declared))))))
        (microcode-error "~S in the DEFINST conflicts with ~S in the DEFOPCODE" declared wanted))
    opcode))

(defun source-file-name ()
  (let ((name (car si:*source-position*)))
    (if name (or (car (si:%file-properties name)) name) "(not from a file)")))

(defun define-routine (name source &optional locations declaration)
  (or (and name (symbolp name)) (microcode-error "~S cannot be the name of a routine" name))
  (let* ((*routine-name* name)
         (routine (new-routine name *microcode-system* (source-file-name) source
                               (loop for location in locations
                                     collect (check-number (number-or-constant location) 0
                                                           (1- (system-constant '%cmem-words)) "A location"))
                               declaration)))
    (if declaration (check-attributes (car declaration) (cdr declaration)))
    (routine-opcode routine)
    (or (standard-definition-p) (routine-code routine))
    (undefine-microcode name)
    (push routine *routines*)
    name))

(defun undefine-microcode (name)
  "Forgets a routine. If it had replaced one of the standard microcode, that one counts again."
  (incf *definition-count*)
  (setq *routines* (subset-not #'(lambda (routine)
                                   (and (eq (routine-name routine) name) (eq (routine-system routine) *microcode-system*)))
                               *routines*))
  name)

(defun listed (item)
  (if (consp item) item (list item)))

(defmacro defucode (name &body body)
  "Defines a routine, whose forms are done in sequence."
  `(define-routine ',name '(sequential ,@body)))

(defmacro defucode-at-loc (name location &body body)
  "Defines a routine that starts at an address of control memory, or at each of a list of them."
  `(define-routine ',name '(sequential ,@body) ',(listed location)))

(defmacro definst (name attributes &body body)
  "Defines the routine that executes a macroinstruction."
  `(define-routine ',name '(sequential ,@body) nil ',(listed attributes)))

(defmacro definst1 (name attributes &body body)
  "Defines a macroinstruction whose forms are done in parallel, with NEXT-INSTRUCTION."
  `(define-routine ',name '(parallel ,@body (next-instruction)) nil ',(listed attributes)))

(defun ppu (name)
  "Prints the primitive form of a routine."
  (print-microcode (routine-code (or (assq name *routines*) (microcode-error "There is no routine named ~S" name)))))

(defun describe-routine (routine)
  "For the linker."
  (let ((opcode (routine-opcode routine)))
    (list (routine-name routine)
          (routine-file routine)
          (routine-locations routine)
          (and opcode (opcode-numbers opcode))
          (or (branch-attribute (routine-declaration routine)) 'none)
          (routine-code routine))))
