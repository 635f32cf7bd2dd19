;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: variables -*-
;;; Iteration and selection (sections 4.1 and 4.2).

(si:public do do* do-named do*-named dotimes dolist selectq caseq otherwise)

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
  (let ((tail (gensym)))
    `(do ((,tail ,list (cdr ,tail)) (,variable))
         ((null ,tail) ,result)
       (setq ,variable (car ,tail))
       ,@body)))

(defun selectq-test (key test)
  (cond ((or (eq test t) (name-is test 'otherwise)) t)
        ((atom test) (and test `(eq ,key ',test)))
        (t (do ((rest test (cdr rest))
                (tests nil (cons `(eq ,key ',(car rest)) tests)))
               ((null rest) `(or ,@(nreverse tests)))))))

(defmacro selectq (key &body clauses)
  "Evaluates the first clause whose constant, or list of them, has the key."
  (let ((value (gensym)) (arms nil))
    (dolist (clause clauses)
      (setq arms (cons `(,(selectq-test value (car clause)) nil ,@(cdr clause)) arms)))
    `(let ((,value ,key)) (cond ,@(nreverse arms)))))

(fset 'caseq #'selectq)
