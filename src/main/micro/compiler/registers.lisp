;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Named words of A and B memory. A memory is the symbol AMEM or BMEM.

(defstruct (register (:type :list) :conc-name (:constructor new-register (name memory address)))
  name memory address
  value                                 ;nil if it has no initial value
  simulator-value)                      ;for the machine version SIM

(defvar *definition-count* 0 "Counts the definitions that change what a simulator would load.")
(defvar *registers* nil "Newest first.")
(defvar *scratchpad-pools* '((amem #o3000 #o4000) (bmem #o20 #o140))
  "For each memory, the first address that DEFAREG or DEFBREG may take, and the limit.")
(defvar *reserved-scratchpad* *scratchpad-pools* "Every pool that there has been. The linker puts no constants in them.")
(defconst *b-temp-addresses* '(6 7 8 9 10 11 12 13))

(defun scratchpad-size (memory)
  (system-constant (if (eq memory 'amem) '%amem-words '%bmem-words)))

(defun register-at (memory address)
  (loop for register in *registers*
        when (and (eq (register-memory register) memory) (eq (register-address register) address))
          return (register-name register)))

(defun free-address (memory first limit)
  (or (loop for address from first below limit unless (register-at memory address) return address)
      (microcode-error "No word of ~S is free from ~O up to ~O (octal); RESERVE-SCRATCHPAD-MEMORY can give more"
                       memory first limit)))

(defun define-register (name memory address &optional value (simulator-value value))
  "With no address, a register keeps the one that it has, or else takes one from the pool."
  (let* ((*routine-name* name)
         (old (assq name *registers*))
         (register (if (and old (null address) (eq (register-memory old) memory))
                       (copylist old)
                     (new-register name memory (or address (apply #'free-address (assq memory *scratchpad-pools*)))))))
    (check-number (register-address register) 0 (1- (scratchpad-size memory)) "The address of a register")
    (if value (setf (register-value register) (check-word value)))
    (if simulator-value (setf (register-simulator-value register) (check-word simulator-value)))
    (setq *registers* (cons register (remq old *registers*)))
    (incf *definition-count*)
    (define-atomicro name (list memory (register-address register)))))

(defun check-word (value)
  (check-number value (- (ash 1 31)) (1- (ash 1 36)) "The integer in a word"))

(defmacro defareg-at-loc (name location &rest values)
  "Names a word of A memory. An initial value may follow, and another for the machine version SIM."
  `(define-register ',name 'amem ,location ,@values))

(defmacro defbreg-at-loc (name location &rest values)
  "Names a word of B memory. An initial value may follow, and another for the machine version SIM."
  `(define-register ',name 'bmem ,location ,@values))

(defmacro defareg (name &rest values)
  "Like DEFAREG-AT-LOC, with the location that the name already has or a free one."
  `(define-register ',name 'amem nil ,@values))

(defmacro defbreg (name &rest values)
  "Like DEFBREG-AT-LOC, with the location that the name already has or a free one."
  `(define-register ',name 'bmem nil ,@values))

(defmacro define-b-temps (&rest names)
  "Names temporary B registers. Every set of them shares the same words."
  (if (> (length names) (length *b-temp-addresses*))
      (microcode-error "There are only ~D B-temps" (length *b-temp-addresses*)))
  `(progn 'compile
          ,@(loop for name in names for address in *b-temp-addresses* collect `(defbreg-at-loc ,name ,address))))

(defun reserve-scratchpad-memory (first-a last-a &optional first-b last-b)
  "Sets the words from which DEFAREG, and perhaps DEFBREG, take. The upper bounds are exclusive."
  (dolist (pool `((amem ,first-a ,last-a) ,@(and first-b `((bmem ,first-b ,last-b)))))
    (destructuring-bind (memory first limit) pool
      (check-number first 0 (scratchpad-size memory) "The first address")
      (check-number limit first (scratchpad-size memory) "The limit")
      (setq *scratchpad-pools* (cons pool (remq (assq memory *scratchpad-pools*) *scratchpad-pools*)))
      (or (member pool *reserved-scratchpad*) (push pool *reserved-scratchpad*)))))

(defun describe-scratchpad (memory)
  "The registers and reserved ranges of a memory, for the linker."
  (append (loop for register in (reverse *registers*)
                when (eq (register-memory register) memory)
                  collect (list (register-name register)
                                (register-address register)
                                (if (machine-has-p 'sim) (register-simulator-value register) (register-value register))))
          (loop for pool in *reserved-scratchpad* when (eq (car pool) memory) collect (cdr pool))
          (and (eq memory 'bmem) `((0 ,(1+ (car (last *b-temp-addresses*))))))))

(loop for (kind name address) in (si:%micro-conventions)
      when (memq kind '(amem bmem)) do (define-register name kind address))
