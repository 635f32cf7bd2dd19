;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: mapping -*-
;;; Aids for writing and debugging macros (sections 17.4 and 17.5).

(si:public once-only mexp)

(defun constant-form-p (form)
  (cond ((listp form) (eq (car form) 'quote))
        ((symbolp form) (or (memq form '(nil t)) (eq (symbol-package form) (symbol-package ':key))))
        (t t)))

(defun trivial-form-p (form)
  "True of a form that can be evaluated again at no cost."
  (or (atom form) (eq (car form) 'quote) (and (eq (car form) 'function) (symbolp (cadr form)))))

(defun tree-find (predicate tree)
  "The first atom of a tree, other than nil, that satisfies a predicate."
  (do ((rest tree (cdr rest)))
      ((atom rest) (and rest (funcall predicate rest) rest))
    (let ((found (tree-find predicate (car rest))))
      (if found (return found)))))

(defun plist-pairs (plist)
  (cond ((null plist) nil)
        ((null (cdr plist)) (ferror ':invalid-form "There is no value after ~S" (car plist)))
        (t (cons (cons (car plist) (cadr plist)) (plist-pairs (cddr plist))))))

(defun once-only-names (forms)
  (mapcar #'(lambda (form) (if (trivial-form-p form) form (gensym))) forms))

(defun once-only-wrap (forms names expansion)
  (let ((pairs (mapcan #'(lambda (form name) (and (neq form name) (list (cons name form)))) forms names)))
    (if pairs
        `((lambda ,(mapcar #'car pairs) ,expansion) ,@(mapcar #'cdr pairs))
      expansion)))

(defmacro once-only (variables &body body)
  "Builds an expansion in which the form held by each variable is evaluated just once."
  (let ((forms (gensym)) (names (gensym)))
    `(let* ((,forms (list ,@variables))
            (,names (once-only-names ,forms)))
       (once-only-wrap ,forms ,names (multiple-value-bind ,variables (values-list ,names) ,@body)))))

(defun mexp ()
  "Reads forms and prints each step of their expansion, until it reads an atom."
  (do ((form (mexp-read) (mexp-read)))
      ((atom form) nil)
    (do () (nil)
      (multiple-value-bind (expansion expanded-p) (macroexpand-1 form)
        (unless expanded-p (return nil))
        (format t "~&Expands to")
        (grind-top-level (setq form expansion))))))

(defun mexp-read ()
  (format t "~&Macro form: ")
  (read standard-input nil))
