;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Computations that share data. Each trial is true if no update was lost. Every computation
;;; has its own seeded generator, and makes garbage as it goes, so that collections interleave.

(defconst *workers* 3)
(defvar *seed*)

(defun draw (limit)
  (setq *seed* (remainder (+ (* *seed* 48271) 11) 2147483647))
  (remainder (// *seed* 7) limit))

(defun litter ()
  (make-list (draw 40)))

(defun in-parallel (function &rest arguments)
  "The list of each worker's value. The function takes the worker's number first."
  (mapcar #'processor-join
          (loop for worker below *workers*
                collect (processor-run-function #'(lambda (worker)
                                                    (let ((*seed* (+ 1000 worker)))
                                                      (lexpr-funcall function worker arguments)))
                                                worker))))

(defun add-atomically (place amount)
  (do ((old (car place) (car place))) ((%store-conditional place old (+ old amount)))))

(defun push-atomically (item place)
  (do ((old (car place) (car place))) ((%store-conditional place old (cons item old)))))

(defun pop-atomically (place)
  (do ((old (car place) (car place))) ((or (null old) (%store-conditional place old (cdr old))) (car old))))

(defvar *global-count*)

(defun counters (turns)
  "In a variable, a compact list and an array, while other workers bind the variable and split the list."
  (setq *global-count* 0)
  (let ((cells (list 0 0 0))
        (vector (make-array 1 ':initial-value 0)))
    (in-parallel #'(lambda (ignore)
                     (dotimes (i turns)
                       (litter)
                       (let ((*global-count* -5)) (setq *global-count* -6))
                       (add-atomically (value-cell-location '*global-count*) 1)
                       (add-atomically (car-location cells) 1)
                       (rplacd cells (list 0 0))
                       (add-atomically (aloc vector 0) 1))))
    (= (* *workers* turns) *global-count* (car cells) (aref vector 0))))

(defun locks (turns)
  (let ((lock (list nil))
        (total (list 0)))
    (in-parallel #'(lambda (ignore)
                     (dotimes (i turns)
                       (with-lock ((car lock))
                         (let ((old (car total)))
                           (litter)
                           (setf (car total) (1+ old)))))))
    (= (car total) (* *workers* turns))))

(defun queues (turns)
  "Every item that is pushed is popped once."
  (let* ((stack (list nil))
         (popped (in-parallel #'(lambda (worker)
                                  (loop for i below turns
                                        do (push-atomically (list (+ (* i *workers*) worker) (litter)) stack)
                                        when (zerop (draw 2)) collect (pop-atomically stack))))))
    (equal (sort (mapcar #'car (lexpr-funcall #'append (car stack) popped)) #'<)
           (loop for i below (* turns *workers*) collect i))))

(defun graphs (turns)
  "A node has a slot for each worker, who remembers where it last pointed that. Others replace its other contents."
  (let ((nodes (make-array 50)))
    (dotimes (i 50) (aset (make-array (+ 2 *workers*)) nodes i))
    (let ((models (in-parallel #'(lambda (worker)
                                   (let ((model (make-array 50)))
                                     (dotimes (i turns)
                                       (let ((from (draw 50)) (to (draw 50)))
                                         (aset (list (aref nodes to) i (float i) (format nil "~D" i)) (aref nodes from) worker)
                                         (aset (cons to i) model from)
                                         (aset (cons (aref (aref nodes to) (draw *workers*)) (litter))
                                               (aref nodes from) *workers*)))
                                     model)))))
      (loop for model in models for worker from 0
            always (loop for from below 50
                         for expected = (aref model from)
                         for edge = (aref (aref nodes from) worker)
                         always (or (null expected)
                                    (and (eq (car edge) (aref nodes (car expected)))
                                         (equal (cdr edge) (list (cdr expected) (float (cdr expected))
                                                                 (format nil "~D" (cdr expected)))))))))))

(defun tables (turns)
  "The keys are conses, which are hashed by identity while they move."
  (let* ((table (make-hash-table))
         (keys (in-parallel #'(lambda (worker)
                                (loop for i below turns
                                      for key = (cons worker i)
                                      do (litter) (puthash key i table)
                                      collect key)))))
    (loop for key in (apply #'append keys) always (equal (gethash key table) (cdr key)))))

(defun arrays (turns)
  "Workers write neighbouring characters of one word, and push on an array that grows."
  (let ((text (make-array *workers* ':type 'art-string))
        (pushed (make-array 0 ':leader-list '(0))))
    (and (not (memq nil (in-parallel #'(lambda (worker)
                                         (loop for i below turns
                                               for code = (draw 128)
                                               do (aset code text worker) (array-push-extend pushed (list i)) (litter)
                                               always (= (aref text worker) code))))))
         (= (loop for i below (array-active-length pushed) sum (car (aref pushed i)))
            (// (* *workers* turns (1- turns)) 2)))))

(defun names (turns)
  "All intern the same names, and define their own functions and properties."
  (let ((lists (in-parallel #'(lambda (worker)
                                (loop for i below (// turns 20)
                                      for symbol = (intern (format nil "SHARED-~D" i) (pkg-find-package "USER"))
                                      for name = (gensym)
                                      do (putprop symbol i worker)
                                         (fdefine name `(lambda (x) (+ x ,i)))
                                         (compile name)
                                      collect (and (= (funcall name 1) (1+ i)) symbol))))))
    (and (loop for list in (cdr lists) always (equal list (car lists)))
         (loop for symbol in (car lists) for i from 0
               always (loop for worker below *workers* always (equal (get symbol worker) i))))))

(defflavor tally ((count 0)) () :gettable-instance-variables)
(defmethod (tally :add) (amount) (incf count amount))
(defflavor littering-tally () (tally))
(defmethod (littering-tally :before :add) (ignore) (litter))

(defun count-up ()
  (do ((i 0 (1+ i))) (nil) (stack-group-return (list i))))

(defun private-work (turns)
  "Each has its own instances, stack groups, bindings, catches and interpreted code, all first used at once."
  (equal (in-parallel #'(lambda (ignore)
                          (let ((tally (make-instance 'littering-tally))
                                (group (make-stack-group "Counter")))
                            (stack-group-preset group #'count-up)
                            (dotimes (i turns)
                              (send tally ':add (car (funcall group nil)))
                              (send tally ':add (*catch 'out (eval `((lambda (x) (*throw 'out (- x))) ,i)))))
                            (send tally ':count))))
         (make-list *workers* ':initial-value 0)))

(defun failing-trials (turns)
  (subset-not #'(lambda (trial) (funcall trial turns))
              '(counters locks queues graphs tables arrays names private-work)))

(defun race (turns)
  "Workers wreck the same objects with no lock. Any answer or error will do, but the heap must stay sound."
  (let ((shared (make-array 8))
        (table (make-equal-hash-table)))
    (dotimes (i 8) (aset (make-array 4 ':leader-list '(0)) shared i))
    (let ((lists (make-array 8 ':initial-value (list 1 2 3))))
      (in-parallel
        #'(lambda (ignore)
            (dotimes (i turns)
              (let ((list (aref lists (draw 8)))
                    (array (aref shared (draw 8))))
                (ignore-errors
                  (selectq (draw 12)
                    (0 (aset (make-list (1+ (draw 9)) ':initial-value array) lists (draw 8)))
                    (1 (rplacd (nthcdr (draw 3) list) (list i (float i))))
                    (2 (rplaca (nthcdr (draw 3) list) (format nil "~D" i)))
                    (3 (aset (firstn (draw 6) list) lists (draw 8)))
                    (4 (adjust-array-size array (draw 40)))
                    (5 (array-push-extend array list))
                    (6 (aset (listarray array) array (draw 40)))
                    (7 (copy-array-contents array (aref shared (draw 8))))
                    (8 (puthash (list (draw 50)) list table))
                    (9 (if (zerop (draw 20)) (clrhash table) (maphash #'cons table)))
                    (10 (aset (make-array (draw 9)) shared (draw 8)))
                    (11 (bind (aloc array 0) i)))))))))
    (gc-immediately)
    t))
