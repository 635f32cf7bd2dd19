;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: loop-paths -*-
;;; The LOOP macro, and the clauses that do not drive it (sections 18.2 and 18.3).

(si:public loop loop-finish define-loop-macro)

(defvar *loop-name*)
(defvar *loop-value*)                   ; the form for the value of a loop that ends normally
(defvar *loop-accumulators*)            ; for each, the name after INTO or nil, its kind, and its variables
(defvar *loop-body-keyword*)            ; the latest keyword that made body code, which no driver may follow

(macro loop (form)
  "Iterates as its clauses say, such as (loop for x in list when (oddp x) collect x)."
  (declare (arglist &body clauses))
  (loop-expand form (cdr form)))

(defmacro loop-finish ()
  "Ends the innermost LOOP as if it had run out, so that its epilogue runs."
  '(go loop-end))

(defmacro define-loop-macro (keyword)
  "Makes a keyword of LOOP into a macro that starts a loop."
  `(macro ,keyword (form) (loop-expand form form)))

(defun loop-expand (*loop-form* *loop-tokens*)
  (let (*loop-contours* *loop-prologue* *loop-first-steps* *loop-later-steps* *loop-body* *loop-epilogue*
        *loop-name* *loop-value* *loop-accumulators* *loop-body-keyword*)
    (if (listp (car *loop-tokens*)) (push 'do *loop-tokens*))
    (do () ((null *loop-tokens*))
      (loop-clause))
    (loop-assemble *loop-name* *loop-value*)))

(defun loop-clause ()
  (let ((keyword (loop-accept 'for 'as 'repeat 'with 'nodeclare 'initially 'finally 'named)))
    (selectq keyword
      ((for as repeat)
       (if *loop-body-keyword* (loop-error "~A must come before ~A" keyword *loop-body-keyword*))
       (loop-drive (loop-drivers keyword)))
      (with (loop-bind (loop-with-entries)))
      ;; No type declarations are made, so there are none to leave out.
      (nodeclare (loop-variable))
      (initially (push (loop-statement) *loop-prologue*))
      (finally (push (loop-statement) *loop-epilogue*))
      (named (loop-named (loop-token "a name")))
      (otherwise (push (loop-body-clause) *loop-body*)))))

(defun loop-named (name)
  (cond ((not (symbolp name)) (loop-error "The name ~S is not a symbol" name))
        (*loop-name* (loop-error "A LOOP cannot be named both ~S and ~S" *loop-name* name)))
  (setq *loop-name* name))

(defun loop-with-entries ()
  (let* ((variable (loop-variable))
         (type (loop-type)))
    (cons (if (loop-accept '=) (list variable (loop-expression)) (list variable nil type))
          (and (loop-accept 'and)
               (progn (loop-accept 'with) (loop-with-entries))))))

(defun loop-return (form)
  `(return-from ,*loop-name* ,form))

(defun loop-body-clause ()
  "Takes a clause that may be conditional, and returns its code."
  (let* ((token (loop-token "a clause"))
         (keyword (and (symbolp token) (keyword-named token))))
    (unless (memq keyword '(:while :until :return :when :if :unless)) (setq *loop-body-keyword* token))
    (selectq keyword
      ((:do :doing) (loop-statement))
      (:return (loop-return (loop-expression)))
      (:while `(or ,(loop-expression) (go loop-end)))
      (:until `(if ,(loop-expression) (go loop-end)))
      (:always (loop-universal 'or))
      (:never (loop-universal 'and))
      (:thereis (let ((value (gensym)))
                  `(let ((,value ,(loop-expression))) (if ,value ,(loop-return value)))))
      ((:when :if) (loop-conditional t))
      (:unless (loop-conditional nil))
      ((:collect :collecting) (loop-collect 'list (loop-expression)))
      ((:nconc :nconcing) (loop-collect 'nconc (loop-expression)))
      ((:append :appending) (loop-collect 'nconc `(loop-copy ,(loop-expression))))
      ((:count :counting) (loop-count (loop-expression)))
      ((:sum :summing) (loop-sum (loop-expression)))
      ((:maximize :maximizing) (loop-extreme 'max (loop-expression)))
      ((:minimize :minimizing) (loop-extreme 'min (loop-expression)))
      (otherwise (loop-error "~S is not a keyword that LOOP allows here" token)))))

(defun loop-universal (connective)
  (or *loop-value* (setq *loop-value* t))
  `(,connective ,(loop-expression) ,(loop-return nil)))

(defun loop-conditional (sense)
  (let* ((test (loop-expression))
         (it (and (loop-tequal (cadr *loop-tokens*) 'it) (gensym))))
    (if it (setq *loop-tokens* (list* (car *loop-tokens*) it (cddr *loop-tokens*))))
    (let ((code `(if ,(if sense (or it test) `(not ,(or it test)))
                     (progn ,@(loop-joined-clauses))
                   ,@(and (loop-accept 'else) (loop-joined-clauses)))))
      (if it `(let ((,it ,test)) ,code) code))))

(defun loop-joined-clauses ()
  (cons (loop-body-clause) (and (loop-accept 'and) (loop-joined-clauses))))

;;; Accumulation.

(defun loop-accumulator (kind default-type)
  "Takes a type and INTO, in either order. Returns the variable to accumulate in, and one for KIND's own use."
  (let* ((early-type (loop-type))
         (name (and (loop-accept 'into) (loop-variable)))
         (type (or early-type (loop-type) default-type))
         (accumulator (assq name *loop-accumulators*)))
    (cond ((listp name) (loop-error "LOOP cannot accumulate into the pattern ~S" name))
          ((null accumulator)
           (setq accumulator (list name kind (or name (setq *loop-value* (gensym))) (gensym)))
           (push accumulator *loop-accumulators*)
           (loop-bind `((,(third accumulator) nil ,(and default-type type))
                        ,@(and (neq kind 'sum) (cdddr accumulator)))))
          ((neq (second accumulator) kind)
           (loop-error "LOOP cannot accumulate both a ~A and a ~A in ~A"
                       (second accumulator) kind (or name "its value"))))
    (values (third accumulator) (fourth accumulator))))

(defun loop-collect (combiner form)
  (multiple-value-bind (head end) (loop-accumulator 'list nil)
    (list-extension combiner form head end)))

(defun loop-copy (list)
  (if (listp list) (copylist* list) list))

(defun loop-count (form)
  (let ((count (loop-accumulator 'sum 'fixnum)))
    `(if ,form (setq ,count (1+ ,count)))))

(defun loop-sum (form)
  (let ((sum (loop-accumulator 'sum 'number)))
    `(setq ,sum (+ ,form ,sum))))

(defun loop-extreme (function form)
  (multiple-value-bind (extreme started-p) (loop-accumulator 'limit 'number)
    (let ((value (gensym)))
      `(let ((,value ,form))
         (setq ,extreme (if ,started-p (,function ,extreme ,value) ,value)
               ,started-p t)))))
