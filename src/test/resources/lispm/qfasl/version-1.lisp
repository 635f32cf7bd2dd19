;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; The source of version-1.qfasl, which must load in every later release. Never compile it again.

(defvar *depth* 0 "A special variable.")
(defconst *data* '(-1 1267650600228229401496703205376 1.5 2.5s0 3\4 1+2i "Text" :key si:inner (a . b)))
(special loose)
(defmacro doubled (form &optional (factor 2)) `(* ,factor ,form))
(defsubst head (list) (car list))
(defstruct (point :named) (x 1) y)
(defflavor tank ((level 0)) () :settable-instance-variables)
(defmethod (tank :fill) (amount) (incf level amount))
(defmethod (tank :after :fill) (ignore) (setq level (min level 10)))
(defselect pick (:first (a ignore) a) (:second (ignore b) b))
(defun (:property point reporter) () 'reported)
(defun quoting fexpr (forms) forms)
(defun counting n (list n (arg 1)))

(defun parameters (a &optional (b (1+ a) b-p) &rest more &key (c 3) &aux (*depth* (1+ *depth*)))
  (list a b b-p more c *depth*))

(defun arithmetic (a b)
  (list (+ a b) (- a b) (* a b) (// a b) (logand a b) (logior a b) (logxor a b) (max a b) (= a b) (< a b) (>= a b)))

(defun control (list)
  (let ((log nil))
    (list (*catch 'done (unwind-protect (*throw 'done 'thrown) (push 'cleaned log)))
          (block search (mapc (let () #'(lambda (x) (if (evenp x) (return-from search x)))) list))
          (multiple-value-bind (q r) (values (caddr list) (cddr list)) (list q r))
          (loop for x in list for i from 0 when (oddp x) collect (cons i x))
          (selectq (car list) ((1 2) 'small) (otherwise 'large))
          (errset (car (car list)) nil)
          (progv '(loose) '(7) loose)
          (let ((cell (locf log))) (car cell)))))

(defun make-counter (count)
  (labels ((next () (setq count (1+ count)))) #'next))

(defun constants ()
  '(#.(fillarray (make-array '(2 2) ':type 'art-8b ':leader-list '(lead)) '(1 2 3 4))
    #.(let ((table (make-equal-hash-table))) (puthash "key" 'value table) table)
    #.(circular-list 1 2)
    #.(let-closed ((*depth* 40)) 'next-depth)
    #,(list 'loaded *depth*)))

(defun joined (front back)
  (declare (unrolled-lists front back))
  (if front (cons (car front) (joined (cdr front) back)) back))

(defun next-depth () (incf *depth*))

(defun report ()
  (let ((tank (make-instance 'tank)) (counter (make-counter 5)) (constants (constants)))
    (funcall tank ':fill 25)
    (funcall counter)
    (dolist (item (list *data* (eval '(doubled (head '(4)))) (x (eval '(make-point))) (funcall tank ':level)
                        (pick ':second 1 2) (funcall (get 'point 'reporter)) (quoting a b) (counting 'z)
                        (parameters 1) (parameters 1 5 ':c 6) (arithmetic 14 3) (control '(1 2 3)) (funcall counter)
                        (list (aref (first constants) 1 1) (array-leader (first constants) 0))
                        (gethash "key" (second constants)) (nth 5 (third constants))
                        (funcall (fourth constants)) (fifth constants) (joined '(1 2 3) '(4 5))))
      (format t "~S~%" item))))

(report)
