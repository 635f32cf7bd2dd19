;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: bootstrap -*-
;;; DEFMACRO. A pattern becomes the bindings of one LET*, which walks the form with a
;;; temporary for each level of list. A call must have as many subforms as the pattern
;;; allows; inside a subform, missing parts are nil and extra ones are ignored.

(si:public defmacro defmacro-displace displace &body &whole &list-of when unless)

(defun defmacro-mismatch (form)
  (ferror ':invalid-form "~S does not fit the pattern of the macro ~S" form (car form)))

(defun defmacro-bindings (pattern source call bindings)
  "Pushes on to BINDINGS what it takes to match PATTERN against the value of SOURCE."
  (if (atom pattern)
      (cons (list (or pattern (gensym)) source) bindings)
    (let ((tail (gensym)))
      (defmacro-list-bindings pattern tail call nil (cons (list tail source) bindings)))))

(defun defmacro-list-bindings (pattern tail call top-p bindings)
  "TAIL is a variable that holds what is left of the list, and CALL one that holds the macro call."
  (prog ((mode nil) (matcher #'defmacro-bindings) item source)
     next
        (cond ((and (null pattern) top-p (memq mode '(nil &optional)))
               (return (cons `(,(gensym) (cond (,tail (defmacro-mismatch ,call)))) bindings)))
              ((null pattern) (return bindings))
              ((atom pattern) (return (cons (list pattern tail) bindings))))
        (setq item (car pattern) pattern (cdr pattern))
        (cond ((memq item '(&optional &rest &body &key)) (setq mode item) (go next))
              ((eq item '&allow-other-keys) (go next))
              ((eq item '&list-of) (setq matcher #'defmacro-list-of-bindings) (go next))
              ((eq item '&aux)
               (return (append (reverse pattern) (defmacro-list-bindings nil tail call
                                                   (and top-p (memq mode '(nil &optional)))
                                                   bindings))))
              ((eq item '&whole)
               (setq item (car pattern) pattern (cdr pattern) source (if top-p call tail)))
              ((memq mode '(&rest &body)) (setq source tail))
              ((null mode) (setq source (defmacro-next tail call (and top-p `(defmacro-mismatch ,call)))))
              (t (if (atom item) (setq item (list item)))
                 (let ((present (if (eq mode '&key) `(defmacro-key ',(car item) ,tail) tail)))
                   (if (caddr item) (setq bindings (cons `(,(caddr item) (not (null ,present))) bindings)))
                   (setq source (if (eq mode '&key)
                                    `(cond (,present (car ,present)) (t ,(cadr item)))
                                  (defmacro-next tail call (cadr item)))
                         item (car item)))))
        (setq bindings (funcall matcher item source call bindings)
              matcher #'defmacro-bindings)
        (go next)))

(defun defmacro-next (tail call default)
  `(cond ((listp ,tail) (prog1 (car ,tail) (setq ,tail (cdr ,tail))))
         (,tail (defmacro-mismatch ,call))
         (t ,default)))

(defun defmacro-key (variable options)
  "The tail of OPTIONS that starts with the value of the keyword named like VARIABLE."
  (cond ((null options) nil)
        ((name-is (car options) variable) (cdr options))
        (t (defmacro-key variable (cddr options)))))

(defun defmacro-list-of-bindings (pattern source call bindings)
  "Matches each element to make a row of values, then binds each variable to its column."
  (let* ((element (gensym))
         (rows (gensym))
         (inner (reverse (defmacro-bindings pattern element call nil)))
         (variables (mapcar #'(lambda (binding) (if (atom binding) binding (car binding))) inner))
         (column -1))
    (append (mapcar #'(lambda (variable) `(,variable (defmacro-column ,(setq column (1+ column)) ,rows)))
                    variables)
            `((,rows (mapcar #'(lambda (,element) (let* ,inner (list ,@variables))) ,source)))
            bindings)))

(defun defmacro-column (index rows)
  (mapcar #'(lambda (row) (nth index row)) rows))

(defun body-header (body)
  "The documentation and declarations that start a body."
  (and (cdr body)
       (or (stringp (car body)) (and (listp (car body)) (eq (caar body) 'declare)))
       (cons (car body) (body-header (cdr body)))))

(defun defmacro-expand (form displace-p)
  (if (atom (cddr form)) (defmacro-mismatch form))
  (let* ((pattern (caddr form))
         (body (cdddr form))
         (call (gensym))
         (tail (gensym))
         (expansion `(let* ,(reverse (defmacro-list-bindings pattern tail call t `((,tail (cdr ,call)))))
                       ,@body)))
    `(macro ,(cadr form) (,call)
       ,@(body-header body)
       (declare (arglist . ,pattern))
       ,(if displace-p `(displace ,call ,expansion) expansion))))

(macro defmacro (form)
  "Defines a macro whose subforms are taken apart by a pattern."
  (declare (arglist name pattern &body body))
  (defmacro-expand form nil))

(macro defmacro-displace (form)
  "Like DEFMACRO, but each call is expanded only once, and then displaced."
  (declare (arglist name pattern &body body))
  (defmacro-expand form t))

(defun displace (form expansion)
  "Changes a macro call so that it remembers its expansion, and returns the expansion."
  (rplacd form (list (cons (car form) (cdr form)) expansion))
  (rplaca form 'displaced)
  expansion)

(defmacro displaced (original expansion)
  "What DISPLACE leaves in place of a macro call."
  original
  expansion)

(defmacro when (test &body body)
  "Evaluates BODY if TEST is true."
  `(if ,test (progn ,@body)))

(defmacro unless (test &body body)
  "Evaluates BODY if TEST is nil."
  `(if ,test nil ,@body))
