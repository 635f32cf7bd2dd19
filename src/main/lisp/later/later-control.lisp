;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: setf -*-
;;; The control forms and declarations that came after the fourth edition.

(si:public case ecase select-memq do-forever multiple-value-setq nth-value
           defparameter defconstant proclaim the locally destructuring-bind with-stack-list with-stack-list*
           deff-macro identity)

(defun case-expand (form clauses)
  "Nil is an empty list of keys here. Only numbers need EQL."
  (let ((numbers-p (tree-find #'(lambda (key) (and (numberp key) (not (fixnump key)))) (mapcar #'car clauses))))
    (select-expand 'cond form (subset #'car clauses) (if numbers-p 'eql 'eq) t)))

(defmacro case (key &body clauses)
  "Evaluates the first clause whose constant, or list of them, has a number or object that is EQL to the key."
  (case-expand key clauses))

(defun case-failure (value choices)
  (ferror ':wrong-type-argument "~S is not one of ~S" value choices))

(defmacro ecase (key &body clauses)
  "Like CASE, but an error if no clause has the key."
  (let ((value (gensym))
        (keys (mapcar #'(lambda (clause) (if (and (car clause) (atom (car clause))) (list (car clause)) (car clause)))
                      clauses)))
    `(let ((,value ,key))
       ,(case-expand value `(,@(mapcar #'(lambda (list clause) (cons list (cdr clause))) keys clauses)
                             (t (case-failure ,value ',(apply #'append keys))))))))

(defmacro select-memq (list &body clauses)
  "Evaluates the first clause with a constant that is an element of a list."
  (select-expand 'cond list clauses '(lambda (list item) (memq item list)) t))

(defmacro do-forever (&body body)
  "Evaluates a body again and again, until it returns."
  `(do () (nil) ,@body))

(defun identity (object)
  "Returns its argument."
  object)

;;; Multiple values

(defmacro multiple-value-setq (variables form)
  "Sets variables to the values of a form, and returns the first."
  `(multiple-value ,variables ,form))

(defmacro nth-value (index form)
  "One of the values of a form, counting from zero."
  (if (and (fixnump index) (<= 0 index 7))
      (let ((value (gensym)))
        `(multiple-value-bind (,@(make-list index) ,value) ,form ,value))
    `(nth ,index (multiple-value-list ,form))))

;;; Definitions and declarations

(defmacro defparameter (variable value &optional documentation)
  "Declares a special variable and sets it."
  `(defconst ,variable ,value ,documentation))

(defmacro defconstant (variable value &optional documentation)
  "Like DEFPARAMETER, for a variable that the program will not change."
  `(defconst ,variable ,value ,documentation))

(defmacro deff-macro (spec definition)
  "Like DEFF, but the definition is made while the file is compiled too."
  `(eval-when (compile load eval) (deff ,spec ,definition)))

(defun proclaim (&rest declarations)
  "Makes SPECIAL and UNSPECIAL declarations hold everywhere. The compiler needs no others."
  (dolist (declaration declarations)
    (dolist (variable (cdr declaration))
      (cond ((name-is (car declaration) 'special) (declare-special variable nil))
            ((name-is (car declaration) 'unspecial) (remprop variable 'special))))))

(defmacro the (ignore form)
  "The values of a form, whose type the program knows."
  form)

(defmacro locally (&body body)
  "Evaluates a body that may begin with declarations."
  `(let () ,@body))

;;; Binding

(defmacro destructuring-bind (pattern form &body body)
  "Binds the variables of a pattern like DEFMACRO's to the parts of a list."
  (let ((list (gensym)))
    `(let* ,(reverse (defmacro-bindings pattern list `(list 'destructuring-bind ,list) `((,list ,form))))
       ,@body)))

(defmacro with-stack-list ((variable &rest elements) &body body)
  "Binds a variable to a list that the body does not keep."
  `(let ((,variable (list ,@elements))) ,@body))

(defmacro with-stack-list* ((variable &rest elements) &body body)
  "Like WITH-STACK-LIST, but the last form gives the rest of the list."
  `(let ((,variable (list* ,@elements))) ,@body))

;;; The console

(defvar tv:*escape-keys* nil
  "The commands that programs have put on the Terminal key, which the host's keyboard lacks.")
