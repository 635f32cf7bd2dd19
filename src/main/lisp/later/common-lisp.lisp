;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-sequences later-strings dialects -*-
;;; The names that Common Lisp defines otherwise than Zetalisp. They are in the package CLI,
;;; where a file whose readtable is CL finds them first.

(define-dialect-synonyms "CLI"
  (member member-with-options) (assoc assoc-with-options) (rassoc rassoc-with-options) (subst subst-with-options)
  (remove remove-with-options) (delete delete-with-options) (sort sort-with-options) (stable-sort sort-with-options)
  (string-equal string-equal-with-options) (string-lessp string-lessp-with-options)
  (rem remainder) (catch *catch) (throw *throw))

(define-in-dialect "CLI"
  (defsubst listp (object)
    "True of a cons or nil."
    (or (null object) (listp object)))

  (defsubst nlistp (object)
    "True of anything but a cons or nil."
    (and object (atom object) t))

  (defsubst length (sequence)
    "The number of elements in a list, or of active ones in an array."
    (if (arrayp sequence) (array-active-length sequence) (length sequence)))

  (defun reverse (sequence)
    "A copy of a list or a vector in the opposite order."
    (if (arrayp sequence) (string-reverse sequence) (reverse sequence)))

  (defun nreverse (sequence)
    "Reverses a list or a vector by changing it."
    (if (arrayp sequence) (string-nreverse sequence) (nreverse sequence)))

  (defun // (number &rest divisors)
    "Divides a number by others, or one by it. Integers give a ratio."
    (if divisors (dolist (divisor divisors number) (setq number (%div number divisor))) (%div 1 number)))

  (defun //= (&rest numbers)
    "True if no two numbers are equal."
    (do ((rest numbers (cdr rest)))
        ((null rest) t)
      (if (mem #'= (car rest) (cdr rest)) (return nil))))

  (defun atan (y &optional (x 1))
    "The arc tangent of Y over X, from minus pi to pi."
    (atan2 y x))

  (defun equal (a b)
    "Like Zetalisp's EQUAL, but the case of strings matters."
    (let ((alphabetic-case-affects-string-comparison t)) (equal a b)))

  (defun some (predicate sequence &rest more)
    "The first true value of a predicate on the elements of some sequences."
    (first-result predicate (cons sequence more) t))

  (defun every (predicate sequence &rest more)
    "True if a predicate holds of all the elements of some sequences."
    (not (first-result predicate (cons sequence more) nil)))

  (defun map (type function &rest sequences)
    "A sequence of a type, or nil for none, of the results of a function on the elements of others."
    (let ((results (lexpr-funcall #'mapcar function (mapcar #'sequence-list sequences))))
      (and type (sequence-of-type type results))))

  (defun apply (function &rest arguments)
    "Calls a function on some arguments, of which the last is a list of the rest."
    (apply function (apply #'list* arguments)))

  (defmacro defstruct (name-and-options &body slots)
    "Like Zetalisp's DEFSTRUCT, but named, with a prefix, a predicate, a copier and constructors that are functions."
    (let* ((head (if (atom name-and-options) (list name-and-options) name-and-options))
           (given (mapcar #'(lambda (option) (keyword-named (binding-variable option))) (cdr head)))
           (named-p (or (memq ':named given) (not (memq ':type given)))))
      `(defstruct (,@head ,@(subset-not #'(lambda (option) (memq option given))
                                        `(,@(and named-p '(:named :predicate))
                                          :conc-name :copier :callable-constructors))
                          (:alterant nil))
         ,@slots))))
