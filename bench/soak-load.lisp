;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; The load of bench/soak. Each round replaces what an earlier one made, so a sound machine needs no more memory for
;;; the last than for the first. Every result is checked, and depends on the round, so stale code gives a wrong one.
;;; Names come from a fixed set, since interned symbols are never reclaimed.

(defconst *few-calls* 2500 "Enough for a function to be hot.")
(defconst *many-calls* 25000 "Enough for it to outlast the JIT's probation, and for HotSpot to compile its translation.")
(defconst *rounds-per-long-round* 31 "Prime, so that the long rounds fall on each of the names in turn.")
(defconst *names* (loop for number below 8 collect (intern (format nil "STEP-~D" number))))
(defconst *recent-data* (make-array 8))
(defconst *rounds-per-save* 16)

(defvar *calls* *few-calls*)
(defvar *failure* nil "What went wrong in another process.")
(defvar *saved-round*)
(defvar *tally*)
(defvar *tally-lock* nil)

(defun expect (what found wanted)
  (or (equal found wanted) (ferror nil "~A gave ~S, not ~S" what found wanted)))

(defun cycle (round choices)
  (nth (\ round (length choices)) choices))

(defun sum-of-calls (function)
  (loop for i below *calls* sum (funcall function i)))

(defun expect-adder (what function addend)
  (expect what (sum-of-calls function) (+ (* *calls* addend) (// (* *calls* (1- *calls*)) 2))))

;;; Compiling and redefining

(defun call-step-0 (x) (step-0 x))

(defun compile-functions (round)
  "One of the names has a caller that lasts, and whose translation expands it in line."
  (let ((name (cycle round *names*)))
    (compile name `(lambda (x) (+ x (length ',(make-list (\ round 50))) ,(- round (\ round 50)))))
    (expect-adder "A compiled function" (if (eq name 'step-0) 'call-step-0 name) round))
  (compile 'make-adder `(lambda (addend) #'(lambda (x) (+ x addend ,round))))
  (expect-adder "A closure" (make-adder 1) (1+ round))
  (let ((name (gensym)))
    (compile name `(lambda (list) (declare (unrolled-lists list))
                     (if list (cons (+ (car list) ,round) (,name (cdr list))))))
    (expect-adder "A function that only it refers to" #'(lambda (x) (cadr (funcall name (list 0 x)))) round)))

(defun interpret-functions (round)
  (eval `(progn (defmacro plus-round (x) (list '+ x ,round))
                (defun interpreted (x) (plus-round x))))
  (expect-adder "An interpreted function" 'interpreted round)
  (expect "An interpreted loop" (eval `(do ((i 0 (1+ i)) (sum 0 (+ sum ,round))) ((= i *calls*) sum))) (* *calls* round)))

(defun redefine-flavor (round)
  "Its variables stay the same, since each layout that a flavor has had is kept."
  (eval `(progn (defflavor counter ((start ,round)) ())
                (defmethod (counter :add) (x) (+ x start ,round))
                (defmethod (counter :before :add) (x) (or (numberp x) (ferror nil "~S is no number" x)))))
  (compile '(:method counter :add))
  (let ((counter (make-instance 'counter)))
    (expect-adder "A method" #'(lambda (x) (send counter ':add x)) (* 2 round))))

(defun compile-and-load-file (round)
  (with-open-file (file "part.lisp" ':out)
    (format file ";;; -*- Base: 10 -*-~%(defstruct (box :named) (width ~D))~%~
                  (defun from-file (x) (+ x (width (make-box))))~%" round))
  (qc-file "part.lisp")
  (load "part.qfasl" nil nil nil t)
  (expect-adder "A function from a QFASL file" 'from-file round))

;;; Processes and stack groups

(defun run-tasks (tasks round)
  "Runs each in a process of its own."
  (setq *tally* 0)
  (dolist (task tasks)
    (process-run-function "Soak" #'run-task task round))
  (process-wait "Tasks" #'(lambda (count) (= *tally* count)) (length tasks))
  (if *failure* (ferror nil "~S failed in round ~D" *failure* round)))

(defun run-task (task round)
  (let ((inhibit-fdefine-warnings t))
    (or (errset (funcall task round)) (setq *failure* task)))
  (with-lock (*tally-lock*)
    (process-allow-schedule)
    (incf *tally*)))

(defvar *generator* nil)

(defun replace-generator (round)
  "A generator is left suspended in translated code that nothing else refers to, and resumed in the next round."
  (when *generator*
    (expect "An old stack group" (funcall (car *generator*) nil) (cdr *generator*)))
  (let ((group (make-stack-group "Generator")) (name (gensym)))
    (compile name `(lambda () (loop for i from 0 do (stack-group-return (+ i ,round)))))
    (stack-group-preset group (fsymeval name))
    (expect-adder "A stack group" #'(lambda (ignore) (funcall group nil)) round)
    (setq *generator* (cons group (+ *calls* round)))))

;;; Allocating, collecting and saving

(defun boxed-numbers (round)
  (list (* 1.5 round) (+ round (^ 10 20))))

(defun replace-data (round)
  (let* ((index (\ round (array-length *recent-data*)))
         (old (aref *recent-data* index))
         (table (make-equal-hash-table)))
    (when old
      (expect "An old table" (gethash "1999" (cdr old)) (boxed-numbers (car old))))
    (dotimes (i 2000)
      (puthash (format nil "~D" i) (boxed-numbers round) table))
    (aset (cons round table) *recent-data* index)))

(defun update-store (round)
  (with-open-store (store "soak.store")
    (expect "The store" (car (store-root store 'rounds (list 0))) (1- round))
    (setf (store-root store 'rounds) (make-list 500 ':initial-value round))
    (checkpoint store)))

(defun save-world (round)
  (setq *saved-round* round)
  (disk-save "soak.world"))

(defun run-round (round)
  "The rounds are numbered from one."
  (setq *calls* (if (zerop (\ round *rounds-per-long-round*)) *many-calls* *few-calls*))
  (run-tasks '(compile-functions interpret-functions redefine-flavor compile-and-load-file replace-data) round)
  (replace-generator round)
  ;; A machine with several processors has no stores.
  (if (= (processor-count) 1) (update-store round))
  (if (= (\ round *rounds-per-save*) 1) (save-world round)))

(defun check-saved-world ()
  "For a new run, on the last world that was saved."
  (expect-adder "A saved function" 'from-file *saved-round*)
  (setq *generator* nil)
  (run-tasks '(compile-functions interpret-functions redefine-flavor replace-data) (1+ *saved-round*))
  (si:collect-code)
  (si:verify-heap)
  (format t "The world of round ~D runs, and is sound.~%" *saved-round*)
  (values))
