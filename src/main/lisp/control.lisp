;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: variables -*-
;;; Conditionals, iteration and non-local exits (sections 4.1 to 4.3).

(si:public do do* do-named do*-named dotimes dolist selectq caseq otherwise
           select selector dispatch cond-every selectq-every keyword-extract
           return-list catch throw catch-all)

(defun do-expand (name clauses rest prog setq)
  "CLAUSES are DO's variable specifiers; REST is its end clause and its body."
  (prog ((loop (gensym)) (end (car rest)) (body (cdr rest)) bindings steps declarations)
     next-clause
        (when clauses
          (let ((clause (if (atom (car clauses)) (list (car clauses)) (car clauses))))
            (setq bindings (cons (list (car clause) (cadr clause)) bindings))
            (if (cddr clause) (setq steps (list* (caddr clause) (car clause) steps))))
          (setq clauses (cdr clauses))
          (go next-clause))
     next-declaration
        (when (and (listp (car body)) (eq (caar body) 'declare))
          (setq declarations (cons (car body) declarations) body (cdr body))
          (go next-declaration))
        (if (and steps (null end)) (ferror ':invalid-form "A DO with no end clause cannot step its variables"))
        (return
          `(,prog ,@(and name (list name)) ,(reverse bindings)
              ,@declarations
              ,@(if (null end)
                    body
                  `(,loop
                    (if ,(car end) (,@(if name `(return-from ,name) '(return)) (progn ,@(cdr end))))
                    ,@body
                    (,setq ,@(reverse steps))
                    (go ,loop)))))))

(defmacro do-named (name clauses &body rest)
  "Like DO, with a name for RETURN-FROM."
  (if (and clauses (atom clauses))
      (do-expand name `((,clauses ,(car rest) ,(cadr rest))) `((,(caddr rest)) ,@(cdddr rest)) 'prog 'psetq)
    (do-expand name clauses rest 'prog 'psetq)))

(defmacro do (clauses &body rest)
  "Loops, stepping variables together until an end test is true."
  `(do-named nil ,clauses ,@rest))

(defmacro do*-named (name clauses &body rest)
  "Like DO*, with a name for RETURN-FROM."
  (do-expand name clauses rest 'prog* 'setq))

(defmacro do* (clauses &body rest)
  "Like DO, but binds and steps its variables one after another."
  `(do*-named nil ,clauses ,@rest))

(defmacro dotimes ((variable count &optional result) &body body)
  "Evaluates a body with a variable counting from zero up to a limit."
  (let ((limit (gensym)))
    `(do ((,variable 0 (1+ ,variable)) (,limit ,count))
         ((>= ,variable ,limit) ,result)
       ,@body)))

(defmacro dolist ((variable list &optional result) &body body)
  "Evaluates a body with a variable set to each element of a list."
  (let ((tail (gensym)) (header (body-header body)))
    `(do ((,tail ,list (cdr ,tail)) (,variable))
         ((null ,tail) ,result)
       ,@header
       (setq ,variable (car ,tail))
       ,@(nthcdr (length header) body))))

(defun otherwise-p (test)
  (or (eq test t) (name-is test 'otherwise)))

(defun select-test (key test predicate quote-p)
  "The form that compares the variable KEY with a clause's test, or with each element of it."
  (if (otherwise-p test)
      'otherwise
    (let ((comparisons nil))
      (dolist (item (if (atom test) (list test) test))
        (setq comparisons (cons `(,predicate ,key ,(if quote-p `',item item)) comparisons)))
      (if (cdr comparisons) `(or ,@(nreverse comparisons)) (car comparisons)))))

(defun select-expand (conditional form clauses predicate quote-p)
  (let ((key (gensym)) (arms nil))
    (dolist (clause clauses)
      (if (atom clause) (ferror ':invalid-form "The clause ~S is not a list" clause))
      (let ((test (select-test key (car clause) predicate quote-p)))
        (setq arms (cons (cons (if (and (eq test 'otherwise) (eq conditional 'cond)) t test)
                               (or (cdr clause) '(nil)))
                         arms))))
    `(let ((,key ,form)) (,conditional ,@(nreverse arms)))))

(defmacro selectq (key &body clauses)
  "Evaluates the first clause whose constant, or list of them, has the key."
  (select-expand 'cond key clauses 'eq t))

(fset 'caseq #'selectq)

(defmacro select (key &body clauses)
  "Like SELECTQ, but evaluates the tests."
  (select-expand 'cond key clauses 'eq nil))

(defmacro selector (key predicate &body clauses)
  "Like SELECT, but compares the key and each test with the function named."
  (select-expand 'cond key clauses predicate nil))

(defmacro dispatch (byte-specifier number &body clauses)
  "Like SELECT, with a byte of a number for the key."
  (select-expand 'cond `(ldb ,byte-specifier ,number) clauses 'eq nil))

(defmacro selectq-every (key &body clauses)
  "Like SELECTQ, but evaluates every clause that has the key."
  (select-expand 'cond-every key clauses 'eq t))

(defmacro cond-every (&body clauses)
  "Evaluates every clause whose test is true. OTHERWISE is true if no earlier test was."
  (let ((value (gensym)) (taken (gensym)) (test (gensym)) (steps nil))
    (dolist (clause clauses)
      (setq steps (cons `(if (setq ,test ,(if (name-is (car clause) 'otherwise) `(not ,taken) (car clause)))
                             (setq ,taken t ,value (progn ,test ,@(cdr clause))))
                        steps)))
    `(let (,value ,taken ,test) ,@(nreverse steps) ,value)))

(defun keyword-extract-clauses (specifications value)
  "A SELECTQ clause for each variable, or list of a keyword and a variable, that sets it to VALUE."
  (mapcar #'(lambda (specification)
              (if (atom specification)
                  `((,(keyword-named specification) ,specification) (setq ,specification ,value))
                `((,(car specification)) (setq ,(cadr specification) ,value))))
          specifications))

(defmacro keyword-extract (list tail keywords &optional flags &body other-clauses)
  "Sets variables from a list of keywords with values, and of flags without."
  `(do ((,tail ,list (cdr ,tail)))
       ((null ,tail))
     (selectq (car ,tail)
       ,@(keyword-extract-clauses keywords `(car (setq ,tail (cdr ,tail))))
       ,@(keyword-extract-clauses flags t)
       ,@other-clauses
       (otherwise (ferror nil "~S is not a keyword that is known here" (car ,tail))))))

(defmacro return-list (list)
  "Like RETURN, with the elements of a list for the values."
  `(return (values-list ,list)))

(defmacro catch (form tag)
  "Maclisp's *CATCH: the tag comes last and is not evaluated."
  `(*catch ',tag ,form))

(defmacro throw (form tag)
  "Maclisp's *THROW: the tag comes last and is not evaluated."
  `(*throw ',tag ,form))

(defmacro catch-all (&body body)
  "Like *CATCH, for a throw to any tag."
  `(*catch nil ,@body))
