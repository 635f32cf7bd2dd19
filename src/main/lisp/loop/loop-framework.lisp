;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: list-tables -*-
;;; What the clauses of LOOP share: the tokens, the variables and the stepping (sections
;;; 18.4 to 18.6). Clauses add code to the parts of this template, each kept in reverse:
;;;
;;;   (let bindings ...
;;;     (prog name () prologue first-steps
;;;        next  body later-steps (go next)
;;;        end   epilogue (return value)))

(si:public)

(defvar loop-use-system-destructuring? nil
  "If true, LOOP leaves patterns to a LET and a DESETQ that the program supplies.")

(defvar *loop-form*)
(defvar *loop-tokens*)
(defvar *loop-contours*)                ; for each LET, its bindings and the forms that start its body
(defvar *loop-prologue*)
(defvar *loop-first-steps*)
(defvar *loop-later-steps*)
(defvar *loop-body*)
(defvar *loop-epilogue*)

(defun loop-error (control &rest parameters)
  (ferror ':invalid-form "~A, in ~S" (lexpr-funcall #'format nil control parameters) *loop-form*))

;;; Tokens.

(defun loop-tequal (token keyword)
  "True if a token is a symbol with the name of a keyword."
  (name-is token keyword))

(defun loop-tmember (token keywords)
  "Like MEMQ, but compares with SI:LOOP-TEQUAL."
  (mem #'name-is token keywords))

(defun loop-tassoc (token alist)
  "Like ASSQ, but compares with SI:LOOP-TEQUAL."
  (ass #'name-is token alist))

(defun loop-accept (&rest keywords)
  "If the next token is one of the keywords, takes it and returns that keyword."
  (let ((keyword (car (loop-tmember (car *loop-tokens*) keywords))))
    (if keyword (pop *loop-tokens*))
    keyword))

(defun loop-token (description)
  (unless *loop-tokens* (loop-error "LOOP expects ~A at the end" description))
  (pop *loop-tokens*))

(defun loop-expression ()
  "Takes a form, and all the forms after it up to the next atom."
  (do ((forms (list (loop-token "an expression")) (cons (pop *loop-tokens*) forms)))
      ((atom (car *loop-tokens*))
       (if (cdr forms) `(progn ,@(nreverse forms)) (car forms)))))

(defun loop-statement ()
  "Takes an expression, in a form that a PROG cannot mistake for a tag."
  (let ((form (loop-expression)))
    (if (atom form) `(progn ,form) form)))

;;; Variables. Wherever there can be one, there can be a pattern.

(defun loop-variable ()
  (let ((variable (loop-token "a variable")))
    (if (tree-find #'(lambda (atom) (or (not (symbolp atom)) (constant-form-p atom))) variable)
        (loop-error "~S is not a variable or a pattern of variables" variable))
    variable))

(defun loop-type ()
  "Takes a data type or a pattern of them, if one is next."
  (if (or (listp (car *loop-tokens*))
          (loop-tmember (car *loop-tokens*) '(fixnum flonum small-flonum integer number notype)))
      (pop *loop-tokens*)))

(defun loop-initial-value (type)
  (cond ((loop-tmember type '(fixnum integer number)) 0)
        ((loop-tequal type 'flonum) 0.0)
        ((loop-tequal type 'small-flonum) 0.0s0)))

(defun loop-blank-bindings (pattern type)
  (cond ((null pattern) nil)
        ((atom pattern) (list (list pattern (loop-initial-value type))))
        (t (nconc (loop-blank-bindings (car pattern) (if (atom type) type (car type)))
                  (loop-blank-bindings (cdr pattern) (if (atom type) type (cdr type)))))))

(defun loop-pattern-pairs (pattern form)
  (cond ((null pattern) nil)
        ((atom pattern) (list pattern form))
        (t (nconc (loop-pattern-pairs (car pattern) `(car ,form))
                  (loop-pattern-pairs (cdr pattern) `(cdr ,form))))))

(defun loop-assignment (pattern form)
  (cond ((null pattern) `(progn ,form))
        ((atom pattern) `(setq ,pattern ,form))
        (loop-use-system-destructuring? `(,(intern "DESETQ") ,pattern ,form))
        (t (let ((whole (gensym)))
             `(let ((,whole ,form)) (setq ,@(loop-pattern-pairs pattern whole)))))))

(defun loop-bind (entries)
  "Binds in parallel. An entry is a variable, or a list of a pattern, a form or nil, and perhaps a type."
  (let (bindings assignments)
    (dolist (entry entries)
      (let ((pattern (binding-variable entry)) (form (binding-form entry)))
        (cond ((null form)
               (setq bindings (nconc bindings (loop-blank-bindings pattern (and (listp entry) (caddr entry))))))
              ((or (atom pattern) loop-use-system-destructuring?)
               (setq bindings (nconc bindings (ncons (list (or pattern (gensym)) form)))))
              (t (let ((whole (gensym)))
                   (setq bindings (nconc bindings (cons (list whole form) (loop-blank-bindings pattern nil))))
                   (push `(setq ,@(loop-pattern-pairs pattern whole)) assignments))))))
    (if bindings (push (cons bindings (nreverse assignments)) *loop-contours*))))

;;; Stepping. A driver is the list that a path function returns: bindings, prologue, four
;;; items for later iterations, and four for the first if those are different.

(defun loop-end-tests (tests)
  (mapcan #'(lambda (test) (and test (ncons `(if ,test (go loop-end))))) tests))

(defun loop-pairs (steps)
  "Turns the alternating patterns and forms of several drivers into one list of pairs."
  (do ((rest (apply #'append steps) (cddr rest))
       (pairs nil (cons (list (car rest) (cadr rest)) pairs)))
      ((null rest) (nreverse pairs))))

(defun loop-steps-in-order (steps)
  (mapcar #'(lambda (pair) (loop-assignment (car pair) (cadr pair))) (loop-pairs steps)))

(defun loop-steps-in-parallel (steps)
  (let ((pairs (loop-pairs steps)))
    (if (cdr pairs)
        (let ((saved (mapcar #'(lambda (pair) (list (gensym) (cadr pair))) pairs)))
          `((let ,saved
              ,@(mapcar #'(lambda (pair binding) (loop-assignment (car pair) (car binding))) pairs saved))))
      (loop-steps-in-order steps))))

(defun loop-add-steps (first later)
  (setq *loop-first-steps* (append (reverse first) *loop-first-steps*)
        *loop-later-steps* (append (reverse later) *loop-later-steps*)))

(defun loop-drive (drivers)
  "Adds drivers that step in parallel."
  (let ((earlier-code (reverse *loop-body*)))
    (loop-add-steps earlier-code earlier-code)
    (setq *loop-body* nil))
  (loop-bind (apply #'append (mapcar #'car drivers)))
  (dolist (driver drivers)
    (dolist (form (cadr driver))
      (push `(progn ,form) *loop-prologue*)))
  (do ((coders '(loop-end-tests loop-steps-in-parallel loop-end-tests loop-steps-in-order) (cdr coders))
       (later (mapcar #'cddr drivers) (mapcar #'cdr later))
       (first (mapcar #'(lambda (driver) (or (nthcdr 6 driver) (cddr driver))) drivers) (mapcar #'cdr first)))
      ((null coders))
    (let ((code (funcall (car coders) (mapcar #'car later))))
      (loop-add-steps (if (memq nil (mapcar #'(lambda (a b) (eq (car a) (car b))) first later))
                          (funcall (car coders) (mapcar #'car first))
                        code)
                      code))))

(defun loop-stepping-driver (bindings prologue steps test pseudo-steps)
  "The usual driver: it steps on each iteration but the first, then tests."
  (list bindings prologue nil steps test pseudo-steps nil nil test pseudo-steps))

(defun loop-assemble (name value)
  "The expansion. Code that ends both the first and the later steps is written once, after the tag."
  (do ((first *loop-first-steps* (cdr first))
       (later *loop-later-steps* (cdr later))
       (shared nil (cons (car first) shared)))
      ((or (null first) (neq (car first) (car later)))
       (let ((form `(prog ,@(and name (list name)) ()
                          ,@(reverse *loop-prologue*)
                          ,@(reverse first)
                       loop-next
                          ,@shared
                          ,@(reverse *loop-body*)
                          ,@(reverse later)
                          (go loop-next)
                       loop-end
                          ,@(reverse *loop-epilogue*)
                          (return-from ,name ,value))))
         (dolist (contour *loop-contours* form)
           (setq form `(let ,@contour ,form)))))))
