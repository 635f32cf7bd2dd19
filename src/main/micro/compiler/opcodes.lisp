;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; What the Opdef and Sysdf1 files would declare: macroinstructions, and the macrocode that
;;; microcode can trap to.

(defstruct (opcode (:type :list) :conc-name (:constructor new-opcode (name number format attributes standard-p)))
  name number format attributes standard-p)

(defvar *opcodes* nil "Newest first.")
(defvar *escape-functions* nil "Lists of a name, the A-memory cell that holds its PC, and its instructions.")
(defvar *microcode-functions* nil "Lists of a function's name and the A-memory cell that holds it.")
(defvar *microcode-system* nil "The system to which new definitions belong, if any.")

(defconst *instruction-formats*
          '(no-operand unsigned-immediate-operand signed-immediate-operand 10-bit-immediate-operand address-operand
            quick-external-call constant-operand indirect-operand
            unsigned-pc-relative signed-pc-relative constant-pc-relative))
(defconst *branch-attributes* '(branch branch-if branch-if-not))
(defconst *instruction-attributes* `(needs-stack smashes-stack stop-ifu ,@*branch-attributes*))
(defconst *operand-types* '(data-type byte-pointer argument-number instance-variable))

(defun standard-definition-p ()
  (memq *microcode-system* '(trap-microcode bare-microcode)))

(defun micro-symbol (symbol)
  "An Opdef file may be read in the package COMPILER too, so its names count by their spelling."
  (if (symbolp symbol) (intern (get-pname symbol) "MICRO") symbol))

(defun branch-attribute (attributes)
  (car (subset #'(lambda (attribute) (memq attribute *branch-attributes*)) attributes)))

(defun check-attributes (format attributes)
  (check-choice format *instruction-formats* "a format")
  (dolist (attribute attributes)
    (check-choice attribute *instruction-attributes* "an attribute")
    (cond ((and (eq attribute 'stop-ifu) (eq format 'no-operand))
           (microcode-error "The attribute STOP-IFU conflicts with the format NO-OPERAND"))
          ((not (memq attribute *branch-attributes*)))
          ((neq format 'signed-pc-relative)
           (microcode-error "The attribute ~S conflicts with the format ~S; it needs SIGNED-PC-RELATIVE" attribute format))
          ((neq attribute (branch-attribute attributes))
           (microcode-error "The attribute ~S conflicts with ~S" attribute (branch-attribute attributes))))))

(defun opcode-numbers (opcode)
  "A 10-bit immediate takes two bits of the opcode."
  (loop for number from (opcode-number opcode)
        repeat (if (eq (opcode-format opcode) '10-bit-immediate-operand) 4 1)
        collect number))

(defun opcode-numbered (number)
  (loop for opcode in *opcodes* when (memq number (opcode-numbers opcode)) return opcode))

(defun opcode-functions (opcode)
  "A list of a name, a number of arguments and a number of values for each function that an instruction implements."
  (loop for attribute in (opcode-attributes opcode)
        when (and (consp attribute) (eq (car attribute) 'function)) collect (cdr attribute)))

(defun parse-opcode-attribute (attribute format)
  (cond ((atom attribute) (micro-symbol attribute))
        ((eq (check-choice (micro-symbol (car attribute)) '(function operand) "an attribute with arguments") 'operand)
         `(operand ,(check-choice (micro-symbol (cadr attribute)) *operand-types* "a type of operand")))
        ((not (and (cadr attribute) (symbolp (cadr attribute))))
         (microcode-error "~S does not name a function" attribute))
        (t `(function ,(cadr attribute)
                      ,(check-number (caddr attribute) (if (eq format 'no-operand) 0 1) 100 "The number of arguments")
                      ,(check-number (or (cadddr attribute) 1) 0 100 "The number of values")))))

(defmacro defopcode (name number format &rest attributes)
  "Declares a macroinstruction. The attribute (FUNCTION name n-arguments n-values) makes it a Lisp function."
  `(define-opcode ',name ,number ',format ',attributes))

(defun define-opcode (name number format attributes)
  (let* ((*routine-name* name)
         (format (micro-symbol format))
         (attributes (loop for attribute in attributes collect (parse-opcode-attribute attribute format)))
         (opcode (new-opcode (micro-symbol name) number format attributes (and (standard-definition-p) t)))
         (others (remq (assq (opcode-name opcode) *opcodes*) *opcodes*)))
    (check-attributes format (subset #'atom attributes))
    (check-number number 0 (1- (system-constant '%opcodes)) "An opcode")
    (if (and (eq format '10-bit-immediate-operand) (bit-test 3 number))
        (microcode-error "An instruction with a 10-bit immediate takes four opcodes, from a multiple of four"))
    (dolist (each (opcode-numbers opcode))
      (let ((other (let ((*opcodes* others)) (opcode-numbered each))))
        (if other (microcode-error "The opcode ~O (octal) is already that of ~S" each (opcode-name other)))))
    (setq *opcodes* (cons opcode others))
    (incf *definition-count*)
    (or (standard-definition-p) (mapc #'(lambda (use) (define-opcode-function (car use))) (opcode-functions opcode)))
    name))

(defun define-opcode-function (name)
  "The system's own functions keep their definitions, so only simulated code uses an instruction for one."
  (unless (and (fboundp name) (member (package-name (symbol-package name)) '("GLOBAL" "SYSTEM" "SYSTEM-INTERNALS")))
    (fset name #'(lambda (&rest arguments) (call-instruction name arguments)))))

(fset (intern "DEFOPCODE" "COMPILER") (fsymeval 'defopcode))

(defun describe-opcodes ()
  "For the translator."
  (loop for opcode in *opcodes*
        collect `(,(opcode-name opcode) ,(opcode-number opcode) ,(opcode-format opcode)
                  ,(and (memq 'smashes-stack (opcode-attributes opcode)) t)
                  ,(opcode-standard-p opcode)
                  ,@(opcode-functions opcode))))

;;; Macrocode that microcode traps to

(defconst *trap-cells* '(#o2200 #o2400) "The part of A memory that points at it.")

(defun trap-cell (name suffix)
  "The address of the register for a function."
  (let ((register (intern (string-append name suffix) "MICRO")))
    (or (assq register *registers*) (define-register register 'amem (lexpr-funcall #'free-address 'amem *trap-cells*)))
    (incf *definition-count*)
    (register-address (assq register *registers*))))

(defmacro define-escape-function (name &body instructions)
  "Defines macrocode for TAKE-PRE-TRAP and its like. An instruction is a name, or a list of a name and an operand."
  `(progn (setq *escape-functions* (cons `(,',name ,(trap-cell ',name "-ESCAPE-PC") ,@',instructions)
                                         (remq (assq ',name *escape-functions*) *escape-functions*)))
          ',name))

(defmacro define-microcode-function (name)
  "Lets TAKE-FUNCTION-TRAP call a Lisp function."
  `(declare-microcode-function ',name))

(defun declare-microcode-function (name)
  (or (assq name *microcode-functions*) (push (list name (trap-cell name "-FUNCTION-CELL")) *microcode-functions*))
  name)

(defun trap-cell-datum (name entries definer)
  `(amem ,(or (cadr (assq name entries)) (microcode-error "No ~S has declared ~S" definer name))))
